import type { OidcFailure } from '@flybridge/protocol';

/** Why a sign-in did not work: the bridge's words, or how it failed at the provider. */
export type SignInProblem = { text: string } | { oidc: OidcFailure };

/** What a transport tells the socket about one connection. */
export interface Link {
  onOpen(send: (message: string) => void): void;
  onMessage(data: string | Uint8Array): void;
  /** The socket has given the connection up, and the transport must close it. */
  signal: AbortSignal;
}

/** How a client reaches its bridge: a browser's WebSocket, Node's, or anything else that keeps messages in order. */
export interface Transport {
  /** Settles when the connection has ended or could not be made. `refused` if the bridge turned the credentials down. */
  connect(link: Link): Promise<{ refused: true; problem: SignInProblem | undefined } | undefined>;
  /** Names the present sign-in. It changes only after the client has been signed out. */
  signIn(): string | undefined;
  /** Whether a connection can die without closing, as one over a network does. The socket then watches it. */
  canGoSilent: boolean;
}
