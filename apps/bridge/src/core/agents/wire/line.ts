import type { EntryId, MessageKind, Verdict } from '@flybridge/protocol';

/** One start of a session's agent. */
export interface Start {
  /** Flybridge, the proxies, and the agent. */
  readonly parties: readonly string[];
  /** On the clock of `Line.tick`. */
  readonly tick: number;
  ended: boolean;
}

/** One captured line. All that takes parsing is in `reading`, which is made only when someone looks. */
export interface Line {
  readonly seq: number;
  readonly start: Start;
  /** The time of day, and a finer clock that only goes forward. */
  readonly at: number;
  readonly tick: number;
  /** `in` and `out` are messages, as `WireTap` names their directions. */
  readonly source: 'in' | 'out' | 'stderr' | 'noise' | 'start' | 'end';
  /** For what is no message, the component that it came from. */
  readonly wire: number;
  /** A message's is always JSON. It is emptied when the line is dropped. */
  text: string;
  readonly size: number;
  readonly masked: boolean;
  /** `values`: long strings and lists have lost their ends. `whole`: a message has only its envelope left. */
  readonly cut: 'values' | 'whole' | undefined;
  entryId: EntryId | undefined;
  byHand: 'sent' | 'cancelled' | undefined;
  reading: Reading | undefined;
}

export type Captured = Pick<Line, 'text' | 'size' | 'masked' | 'cut'>;

/** The entry that some messages have in common. It is often learnt from a later one of them. */
export interface Subject {
  entryId?: EntryId;
}

export interface Reading {
  kind: MessageKind;
  from: number;
  to: number;
  method: string | undefined;
  id: string | undefined;
  wrapped: boolean;
  version: 1 | 2;
  /** It, or its request, names a `connectionId`, as the older `mcp/message` does. */
  byConnection?: boolean;
  subject: Subject;
  /** The reply of a request, or the request of a reply. */
  partner?: Line;
  /** In a chain, the same message on the hop's other wire. The earlier of the two is as it was sent. */
  twin?: Line;
  /** A request that a proxy has passed on with other params than it got. */
  changed?: boolean;
  verdict?: Verdict;
}

export function isMessage({ source }: Line): boolean {
  return source === 'in' || source === 'out';
}

export function isReply(kind: MessageKind): boolean {
  return kind === 'result' || kind === 'error';
}
