import type { EntryId } from '@flybridge/protocol';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import type { ReportedWork } from '../common/adapter.ts';
import { clearable, listOf, maybe } from '../common/lenient.ts';
import { dropOldest } from '../model/drop-oldest.ts';

/** Far more than run at once. */
const MAX_ITEMS = 200;

const ref = z.union([
  z.object({ terminalId: z.string() }).transform((params) => ({ method: 'terminal/cancel', params }) as const),
  z.object({ toolCallId: z.string() }).transform((params) => ({ method: 'tool_call/cancel', params }) as const),
]);
type Ref = z.infer<typeof ref>;

const offer = z.object({ capabilities: clearable(z.object({ cancel: maybe(z.object({})) })) });

/** The terminals and calls that a session's state lists as its background work. Its subagents report their own state. */
export class V2Background {
  readonly #connection: AgentConnection;
  readonly #entryOf: (source: string, params: Ref['params']) => EntryId | undefined;
  readonly #cancellable = new Set<string>();
  #listed: { source: string; refs: Ref[]; isEmpty: boolean } = { source: '', refs: [], isEmpty: true };

  constructor(connection: AgentConnection, entryOf: (source: string, params: Ref['params']) => EntryId | undefined) {
    this.#connection = connection;
    this.#entryOf = entryOf;
  }

  get isEmpty(): boolean {
    return this.#listed.isEmpty;
  }

  take(source: string, snapshot: unknown[] = []): void {
    this.#listed = { source, refs: listOf(ref, MAX_ITEMS).parse(snapshot), isEmpty: snapshot.length === 0 };
  }

  /** Takes an update to a terminal or a call, which may offer to cancel it. */
  noteOffer(update: unknown): void {
    const { capabilities } = offer.parse(update);
    if (capabilities === undefined) return;
    const key = JSON.stringify(ref.parse(update));
    if (capabilities?.cancel) this.#cancellable.add(key);
    else this.#cancellable.delete(key);
    dropOldest(this.#cancellable, MAX_ITEMS);
  }

  list(): ReportedWork[] {
    const { source, refs } = this.#listed;
    return refs.flatMap((one) => {
      const entryId = this.#entryOf(source, one.params);
      const end = (): Promise<unknown> => this.#connection.requestAny(one.method, { sessionId: source, ...one.params });
      return entryId === undefined
        ? []
        : { entryId, end: this.#cancellable.has(JSON.stringify(one)) ? end : undefined };
    });
  }
}
