import type { Change, EntryId } from '@flybridge/protocol';
import type { Secret } from '../../platform/secrets.ts';
import { captureMessage, captureOutput } from '../agents/wire/capture.ts';
import type { Captured, Line, Start } from '../agents/wire/line.ts';
import { Masker } from '../agents/wire/masker.ts';
import { OutputLines } from '../agents/wire/output-lines.ts';
import { PrintedValues } from '../agents/wire/printed-values.ts';
import type { WireTap } from '../agents/wire/wire-tap.ts';
import type { Journal } from '../journal/journal.ts';
import { remember } from './remember.ts';
import type { WireLog } from './wire-log.ts';

/** Text is appended only to a message's latest part, and there is one such message for each subagent at work. */
const REMEMBERED_PARTS = 256;

/** How our own prompts begin. An id has no more digits than fit here. */
const PROMPT = /^.{0,48}"method":"session\/prompt"/;

const NO_TEXT: Captured = { text: '', size: 0, masked: false, cut: undefined };

/** Writes an agent's traffic to its session's log, and notes which entry each message concerned. It runs for every chunk. */
export class LogTap implements WireTap {
  readonly #log: WireLog;
  readonly #journal: Journal;
  readonly #clock: (() => number) | undefined;
  readonly #outputs = new Map<number, OutputLines>();
  /** By component, for its standard output. */
  readonly #printed = new Map<number, PrintedValues>();
  /** The first part of the message that each later part belongs to. */
  readonly #firstParts = new Map<EntryId, EntryId>();
  #start: Start = { parties: [], tick: 0, ended: true };
  #masker = new Masker([]);
  /** The message that is being handled. Handlers are synchronous, so that is over by the next microtask. */
  #handling: Line | undefined;
  /** The prompt that is next to be sent. */
  #prompt: EntryId | undefined;

  /** A replay has a clock of its own. */
  constructor(log: WireLog, journal: Journal, clock?: () => number) {
    this.#clock = clock;
    this.#log = log;
    this.#journal = journal;
  }

  begin(components: readonly string[], secrets: readonly Secret[]): void {
    this.#start = { parties: ['Flybridge', ...components], tick: this.#clock?.() ?? performance.now(), ended: false };
    this.#masker = new Masker(secrets);
    this.#prompt = this.#journal.state.heldPrompt ?? undefined;
    this.#journal.listener = this.#listener;
    this.#add('start', 0, NO_TEXT);
  }

  message(wire: number, direction: 'in' | 'out', text: string): void {
    const phase = this.#journal.state.phase.name;
    const captured = captureMessage(text, this.#masker, phase === 'signing-in' || phase === 'starting');
    const line = this.#add(direction, wire, captured);
    if (wire !== 0) return;
    if (direction === 'in') {
      if (!this.#handling) queueMicrotask(this.#handled);
      this.#handling = line;
    } else if (PROMPT.test(text)) {
      line.entryId = this.#prompt;
    }
  }

  noise(component: number, text: string): void {
    const printed = this.#printed.get(component) ?? new PrintedValues();
    this.#printed.set(component, printed);
    this.#add('noise', component, captureOutput(text, this.#masker, text.length, printed));
  }

  stderr(component: number, text: string): void {
    const start = this.#start;
    const lines =
      this.#outputs.get(component) ??
      new OutputLines(this.#masker, (captured) => this.#add('stderr', component, captured, start));
    this.#outputs.set(component, lines);
    lines.push(text);
  }

  end(cause = ''): void {
    if (this.#start.ended) return;
    for (const lines of this.#outputs.values()) lines.flush();
    this.#outputs.clear();
    if (this.#journal.listener === this.#listener) this.#journal.listener = undefined;
    this.#start.ended = true;
    this.#add('end', 0, captureOutput(cause, this.#masker));
  }

  #add(source: Line['source'], wire: number, captured: Captured, start = this.#start): Line {
    return this.#log.add(start, source, wire, captured, this.#clock?.());
  }

  readonly #handled = (): void => {
    this.#handling = undefined;
  };

  readonly #listener = (change: Change): void => {
    if (change.op === 'patch') {
      this.#prompt = change.session.heldPrompt ?? this.#prompt;
    } else if (this.#handling && change.op !== 'remove') {
      const id = change.op === 'put' ? change.entry.id : change.id;
      if (change.op === 'put' && change.entry.kind === 'message' && change.entry.partOf !== undefined)
        remember(this.#firstParts, id, change.entry.partOf, REMEMBERED_PARTS);
      this.#handling.entryId = this.#firstParts.get(id) ?? id;
    }
  };
}
