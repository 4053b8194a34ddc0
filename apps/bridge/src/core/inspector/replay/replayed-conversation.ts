import { Transcript } from '@flybridge/acp';
import type { Attachment, Entry, EntryId, Failure, TurnOutcome } from '@flybridge/protocol';
import type { WireTap } from '../../agents/wire/wire-tap.ts';
import type { Journal } from '../../journal/journal.ts';
import { Turn } from '../../sessions/turn/turn.ts';
import { outcomeOf } from '../../sessions/turn/turn-state.ts';
import { TerminalLog } from '../../terminals/terminal-log.ts';
import { LogTap } from '../log-tap.ts';
import type { WireLog } from '../wire-log.ts';
import { RecordedQuestions } from './recorded-questions.ts';

/** The one conversation in which all processes and sessions of a recording are shown, from its first line on. */
export class ReplayedConversation {
  readonly transcript: Transcript;
  readonly questions: RecordedQuestions;
  readonly tap: WireTap;
  readonly terminalIds: string[] = [];
  /** When the line that is being played was recorded. Durations go by this, whatever the speed. */
  time = 0;
  /** A tool call that is being read back from the store. */
  loading: Promise<unknown> | undefined;
  readonly #journal: Journal;
  readonly #sessions = new Set<string>();
  #shownSession: string | undefined;
  #restarted = false;
  /** Turns of several sessions may overlap. The phase is that of the newest, which is last. */
  #turns: Turn[] = [];

  constructor(journal: Journal, log: WireLog) {
    // A trace has no time of day, so it is shown as if it had begun when the replay was opened.
    const { updatedAt: openedAt } = journal.state;
    const now = (): number => openedAt + this.time;
    this.#journal = journal;
    this.transcript = new Transcript({
      get state() {
        return journal.state;
      },
      now,
      nextEntryId: () => journal.nextEntryId(),
      // A replay shows neither list, and both would be written again with each move of the scrubber.
      change: (change) =>
        journal.change(
          change.op === 'patch'
            ? { ...change, session: { ...change.session, options: undefined, commands: undefined } }
            : change,
        ),
      seal: (id) => journal.seal(id),
      keepBlob: (bytes) => journal.keepBlob(bytes),
      load: (id): Promise<Entry | undefined> => {
        const entry = journal.load(id);
        this.loading = entry.catch(() => {});
        return entry;
      },
    });
    this.questions = new RecordedQuestions(this.transcript, now);
    this.tap = new LogTap(log, journal, now);
    journal.patch({ phase: { name: 'idle' }, lastOutcome: null, questions: [], plan: null, usage: null, notices: [] });
  }

  newTerminal(): TerminalLog {
    const log = new TerminalLog((output) => this.#journal.writeOutput(output));
    this.terminalIds.push(log.id);
    return log;
  }

  knows(sessionId: string): boolean {
    return this.#sessions.has(sessionId);
  }

  opened(sessionId: string, cwd: unknown): void {
    const what = this.knows(sessionId) ? 'The session is restored.' : 'Another session begins.';
    if (this.#shownSession !== undefined) this.#mark(this.#restarted ? `The agent was restarted. ${what}` : what);
    if (sessionId !== this.#shownSession) this.#journal.patch({ plan: null, usage: null });
    if (typeof cwd === 'string') this.#journal.patch({ folder: cwd });
    this.#sessions.add(sessionId);
    this.#shownSession = sessionId;
    this.#restarted = false;
  }

  prompted(text: string, attachments: Attachment[]): void {
    const isEmpty = text === '' && attachments.length === 0;
    const entryId = isEmpty ? this.#mark('An empty prompt was sent.') : this.transcript.prompt(text, attachments);
    // The tap takes from this which entry the prompt's message belongs to.
    this.#journal.patch({ heldPrompt: entryId, plan: null });
    this.#journal.patch({ heldPrompt: null });
  }

  beginTurn(): void {
    const turn = new Turn({
      begunBy: 'agent',
      transcript: this.transcript,
      patch: (state) => this.#journal.patch(state),
      abandonWork: () => {
        this.questions.hideAll();
        this.transcript.abandonOpen();
      },
    });
    this.#turns.push(turn);
  }

  stopping(): void {
    this.#turns.at(-1)?.stop();
  }

  endTurn(stopReason: string | undefined): void {
    this.#end(outcomeOf(stopReason));
  }

  failTurn(failure: Failure): void {
    // A replay has no alert, and no sign-in to offer.
    this.#end({ kind: 'failed', failure: { ...failure, kind: 'prompt' } });
  }

  failed({ message, detail }: Failure): void {
    this.transcript.marker({ tone: 'error', text: message, detail });
  }

  /** The agent's process has gone. `cutShort` is what to say if it was in the middle of a turn. */
  processEnded(cutShort: string): void {
    this.#restarted = true;
    const newest = this.#turns.splice(0).at(-1);
    if (newest) newest.end({ kind: 'interrupted', by: 'close' }, { tone: 'warning', text: cutShort });
    else this.transcript.abandonOpen();
  }

  #end(outcome: TurnOutcome): void {
    const turn = this.#turns.find(({ isWanted }) => !isWanted) ?? this.#turns[0];
    this.#turns = this.#turns.filter((other) => other !== turn);
    turn?.end(outcome);
    this.#turns.at(-1)?.show();
  }

  #mark(text: string): EntryId {
    return this.transcript.marker({ tone: 'info', text });
  }
}
