import type { EntryId } from './entry.ts';
import type { SessionState } from './session.ts';

/** A session's state and the end of its conversation, in a size that does not grow with what its agent writes. */
export interface Glance {
  /** Without its options and commands. */
  session: SessionState;
  /** The last few messages and tool calls of the latest turn, the oldest first. */
  lines: { entryId: EntryId; kind: 'user' | 'agent' | 'tool'; text: string }[];
}
