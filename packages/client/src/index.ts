export { Client, type ClientOptions } from './client.ts';
export { newId } from './ids.ts';
export type { LiveSession, Pacer } from './live-session.ts';
export type { LiveState } from './live-state.ts';
export { Observable } from './observable.ts';
export type { PromptDraft, UnsentPrompt } from './outbox-entries.ts';
export { BridgeSocket, type Command, type Connection, type SocketEvent } from './socket.ts';
export type { ClientStorage, Saved } from './storage.ts';
export type { Link, SignInProblem, Transport } from './transport.ts';
