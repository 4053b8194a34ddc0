import { Transcript } from '@flybridge/acp';
import type { Attachment, Entry, EntryId, Failure, MarkerEntry } from '@flybridge/protocol';
import type { WireTap } from '../agents/wire-tap.ts';
import { LogTap } from '../inspector/log-tap.ts';
import type { WireLog } from '../inspector/wire-log.ts';
import type { Journal } from '../sessions/journal.ts';
import { stopReasonMarker } from '../sessions/markers.ts';
import { isStopping, nextPhase, type PhaseEvent } from '../sessions/phase.ts';
import { TerminalLog } from '../terminals/terminal-log.ts';
import { RecordedQuestions } from './recorded-questions.ts';

/** The one conversation in which all processes and sessions of a recording are shown, from its first line on. */
export class Stage {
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
  #turns = 0;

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
    journal.patch({ phase: { name: 'idle' }, questions: [], plan: null, usage: null, notices: [] });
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
    this.#turns++;
    // Turns of several sessions may overlap, and the phase is the newest one's.
    this.#advance({ type: 'turn-ended' }, { type: 'prompted' });
  }

  stopping(): void {
    this.#advance({ type: 'stopping' });
  }

  endTurn(stopReason: string | undefined): void {
    this.#leaveTurn(stopReasonMarker(isStopping(this.#journal.state.phase) ? 'cancelled' : stopReason));
  }

  failTurn({ message, detail }: Failure): void {
    // Some agents answer a cancelled prompt with an error.
    if (isStopping(this.#journal.state.phase)) this.endTurn('cancelled');
    else this.#leaveTurn({ tone: 'error', text: message, detail });
  }

  failed({ message, detail }: Failure): void {
    this.transcript.marker({ tone: 'error', text: message, detail });
  }

  /** The agent's process has gone. `cutShort` is what to say if it was in the middle of a turn. */
  processEnded(cutShort: string): void {
    this.#restarted = true;
    this.#turns = Math.min(1, this.#turns);
    if (this.#turns > 0) this.#leaveTurn({ tone: 'warning', text: cutShort });
    else this.transcript.abandonOpen();
  }

  #leaveTurn(marker: Pick<MarkerEntry, 'tone' | 'text' | 'detail'> | undefined): void {
    this.transcript.endMessages();
    if (marker) {
      this.questions.hideAll();
      this.transcript.abandonOpen();
      this.transcript.marker(marker);
    }
    if (--this.#turns === 0) this.#advance({ type: 'turn-ended' });
  }

  #advance(...events: PhaseEvent[]): void {
    const { phase: earlier } = this.#journal.state;
    const phase = events.reduce((from, event) => nextPhase(from, event, Date.now()), earlier);
    if (phase !== earlier) this.#journal.patch({ phase });
  }

  #mark(text: string): EntryId {
    return this.transcript.marker({ tone: 'info', text });
  }
}
