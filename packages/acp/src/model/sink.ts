import type { Change, Entry, EntryId, ExitStatus } from '@flybridge/protocol';

/** Where a conversation's changes go. The bridge numbers and stores them; this package knows neither. */
export interface ConversationSink {
  nextEntryId(): EntryId;
  change(change: Change): void;
  /** Says that no more text will be appended to a message. */
  seal(id: EntryId): void;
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

export interface TerminalSink {
  /** The terminal that the agent knows by this id. One that the client didn't create is made on first sight. */
  show(agentTerminalId: string): ShownTerminal;
}
