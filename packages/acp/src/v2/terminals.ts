import { createHash, type Hash } from 'node:crypto';
import { type EntryId, type ExitStatus, TERMINAL_RESET } from '@flybridge/protocol';
import * as z from 'zod';
import { clearable, maybe } from '../common/lenient.ts';
import { isStopNotice } from '../extensions/stop-notice.ts';
import { dropOldest } from '../model/drop-oldest.ts';
import type { DisplayTerminal, TerminalSink } from '../model/sink.ts';
import type { ToolCalls } from '../model/tool-calls.ts';

/** Far more than run at once. One that has been silent for this many others is forgotten. */
const REMEMBERED = 1_000;
const MAX_SHOWING_CALLS = 100;

const terminalUpdate = z.object({
  terminalId: z.string(),
  command: maybe(z.string()),
  output: clearable(z.object({ data: z.string() })),
  exitStatus: clearable(z.object({ exitCode: maybe(z.int()), signal: maybe(z.string().max(100)) })),
});
const outputChunk = z.object({ terminalId: z.string(), data: z.string() });

interface Terminal {
  display: DisplayTerminal;
  /** Of the output as the agent has it, so that a snapshot can be compared without keeping it. */
  length: number;
  hash: Hash;
  /** Until a call shows it. */
  command?: string;
  exit?: ExitStatus;
}

/** The terminals in which an agent shows the commands that it runs itself. They and their calls may come in any order. */
export class V2Terminals {
  readonly #sink: TerminalSink;
  readonly #calls: ToolCalls;
  /** The most recently used is last. */
  readonly #terminals = new Map<string, Terminal>();

  constructor(sink: TerminalSink, calls: ToolCalls) {
    this.#sink = sink;
    this.#calls = calls;
  }

  /** The id by which pages know a terminal. */
  idOf(source: string, terminalId: string): string {
    return this.#get(source, terminalId).display.id;
  }

  /** The first call that shows a terminal. */
  callOf(source: string, terminalId: string): EntryId | undefined {
    return this.#terminals.get(JSON.stringify([source, terminalId]))?.display.shownIn[0];
  }

  /** Keeps a call up with a terminal that it shows. */
  link(source: string, terminalId: string, call: EntryId): void {
    const terminal = this.#get(source, terminalId);
    const { shownIn } = terminal.display;
    if (shownIn.includes(call) || shownIn.length >= MAX_SHOWING_CALLS) return;
    shownIn.push(call);
    this.#tell(call, terminal.command, terminal.exit);
    terminal.command = undefined;
  }

  update(source: string, update: unknown): void {
    const { terminalId, command, output, exitStatus } = terminalUpdate.parse(update);
    if (command !== undefined && !exitStatus) this.#forgetIfEnded(source, terminalId);
    const terminal = this.#get(source, terminalId);
    const { shownIn } = terminal.display;
    const snapshot = Buffer.from(output?.data ?? '', 'base64');
    if (output !== undefined && !isStopNotice(snapshot)) replaceOutput(terminal, snapshot);
    const exit = exitStatus && { exitCode: exitStatus.exitCode ?? null, signal: exitStatus.signal ?? null };
    if (exit !== undefined) terminal.exit = exit ?? undefined;
    if (shownIn.length === 0) terminal.command = command ?? terminal.command;
    for (const call of shownIn) this.#tell(call, command, exit);
  }

  append(source: string, update: unknown): void {
    const { terminalId, data } = outputChunk.parse(update);
    appendOutput(this.#get(source, terminalId), Buffer.from(data, 'base64'));
  }

  /** A call's own command stands, since it may have been asked about. */
  #tell(call: EntryId, command: string | undefined, exit: ExitStatus | null | undefined): void {
    const known = this.#calls.peek(call);
    this.#calls.patch(call, { command: known && known.body.command === undefined ? command : undefined, exit });
  }

  /** For when another command begins under the id. */
  #forgetIfEnded(source: string, terminalId: string): void {
    const key = JSON.stringify([source, terminalId]);
    const { exit, display } = this.#terminals.get(key) ?? {};
    if (exit && !display?.shownIn.some((call) => this.#calls.isOpen(call))) this.#terminals.delete(key);
  }

  #get(source: string, terminalId: string): Terminal {
    const key = JSON.stringify([source, terminalId]);
    const terminal = this.#terminals.get(key) ?? {
      display: this.#sink.display(),
      length: 0,
      hash: createHash('sha256'),
    };
    this.#terminals.delete(key);
    this.#terminals.set(key, terminal);
    dropOldest(this.#terminals, REMEMBERED);
    return terminal;
  }
}

function appendOutput(terminal: Terminal, bytes: Buffer): void {
  terminal.length += bytes.length;
  terminal.hash.update(bytes);
  if (!isStopNotice(bytes)) terminal.display.write(bytes);
}

/** A snapshot mostly repeats what was sent, or adds to it. Only one that differs has to clear the screen. */
function replaceOutput(terminal: Terminal, snapshot: Buffer): void {
  const start = createHash('sha256').update(snapshot.subarray(0, terminal.length));
  if (!start.digest().equals(terminal.hash.copy().digest())) {
    terminal.display.write(Buffer.from(TERMINAL_RESET));
    terminal.length = 0;
    terminal.hash = createHash('sha256');
  }
  appendOutput(terminal, snapshot.subarray(terminal.length));
}
