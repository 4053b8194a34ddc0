import type { Actor } from './access.ts';
import type { Acknowledgement } from './methods/page-message.ts';
import type { CoreMethod, Result, RoutedParams } from './methods/table.ts';

/** All that the server knows of a machine's core. Only data crosses it, so the core may be in another process. */
export interface Core {
  /** `actor` is who calls, for the audit log. `send` gets the feeds: a `BridgeMessage` as JSON, or a terminal's frame. */
  connect(actor: Actor, send: (message: string | Uint8Array) => void): CoreConnection;
}

export interface CoreConnection {
  /** A command acts once for each `id`. Without one, each call is new. */
  call<M extends CoreMethod>(method: M, params: RoutedParams<M>, id?: string): Promise<Result<M>>;
  acknowledge(message: Acknowledgement): void;
  /** Ends the feeds. Commands that are under way go on. */
  close(): void;
}
