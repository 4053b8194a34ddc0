import type { Change, Entry, EntryId, ExitStatus, SessionState } from '@flybridge/protocol';

/** Where a conversation's changes go. The bridge numbers and stores them; this package knows neither. */
export interface ConversationSink {
  /** With every change so far. */
  readonly state: SessionState;
  nextEntryId(): EntryId;
  /** The clock that tool calls are timed by, where that is not the real one. */
  now?(): number;
  change(change: Change): void;
  /** Says that no more text will be appended to a message. */
  seal(id: EntryId): void;
  /** Stores an attachment's bytes with the changes that come next, and returns their id. */
  keepBlob(bytes: Uint8Array): string;
  /** An entry as it was last put, for the rare update to a call that is no longer in memory. */
  load(id: EntryId): Promise<Entry | undefined>;
}

/** A terminal that a tool call shows, whether the client runs the command or the agent reports its output. */
export interface ShownTerminal {
  /** The id by which pages know it. */
  readonly id: string;
  report(output: string): void;
  reportExit(status: ExitStatus): void;
  /** Calls back when the command ends, or at once if it has. */
  onExit(listener: (status: ExitStatus) => void): void;
}

/** A terminal that the agent owns, and that any of its calls may show. */
export interface DisplayTerminal {
  readonly id: string;
  /** The calls that show it. */
  readonly shownIn: EntryId[];
  write(bytes: Uint8Array): void;
}

export interface TerminalSink {
  display(): DisplayTerminal;
  /**
   * The terminal that the agent knows by this id. One that the client didn't create is made on first sight, and belongs to
   * that call alone, since agents name such terminals by call ids, which they may use again.
   */
  show(agentTerminalId: string, call: EntryId): ShownTerminal;
}
