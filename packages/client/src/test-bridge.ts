import type { BridgeMessage, PageMessage, SessionView } from '@flybridge/protocol';
import { COMMAND_POLICIES } from '@flybridge/protocol/methods';
import { Client } from './client.ts';
import { memoryStorage } from './storage.ts';
import type { Link, Transport } from './transport.ts';

type Request = PageMessage & { type: 'request' };

/** A client whose transport a test works by hand. Clients with the same `shared` values are tabs of one browser. */
export class TestBridge {
  readonly client: Client;
  /** What the client has sent on the present connection. */
  sent: PageMessage[] = [];
  attempts = 0;
  signIn = 'first key';
  #link: (Link & { end(outcome: Awaited<ReturnType<Transport['connect']>>): void }) | undefined;

  constructor(shared = new Map<string, unknown>()) {
    const transport: Transport = {
      canGoSilent: true,
      signIn: () => this.signIn,
      connect: (link) =>
        new Promise((end) => {
          this.attempts++;
          this.#link = { ...link, end };
        }),
    };
    this.client = new Client({ transport, policies: COMMAND_POLICIES, storage: memoryStorage(shared) });
    this.client.start();
  }

  accept(): void {
    this.sent = [];
    this.#link?.onOpen((message) => this.sent.push(JSON.parse(message)));
  }

  drop(): void {
    this.#link?.end(undefined);
  }

  refuse(): void {
    this.#link?.end({ refused: true, problem: undefined });
  }

  push(message: BridgeMessage): void {
    this.#link?.onMessage(JSON.stringify(message));
  }

  show(view: SessionView): void {
    this.push({ type: 'view', sessionId: view.session.id, view });
  }

  requests(...methods: string[]): Request[] {
    return this.sent.filter((one): one is Request => one.type === 'request' && methods.includes(one.method));
  }

  /** Answers the latest request for a method. */
  answer(method: string, result: unknown = null): void {
    this.push({ type: 'result', id: this.#latest(method), result });
  }

  turnDown(method: string, code: 'not-found' | 'conflict', message: string): void {
    this.push({ type: 'error', id: this.#latest(method), code, message });
  }

  #latest(method: string): string {
    const request = this.requests(method).at(-1);
    if (!request) throw new Error(`The client has not sent ${method}`);
    return request.id;
  }
}
