import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { AgentConnection, ConnectionError, type PeerOptions, type Wire } from '@flybridge/acp';
import type { ProcessTree } from '../../platform/process-tree.ts';
import { type AgentEnd, Chain } from './chain.ts';
import { tapping } from './component.ts';
import type { Launch, Program } from './launch.ts';

/** A running agent, behind its proxies if it has any, and our connection to it. */
export class AgentProcess {
  readonly connection: AgentConnection;
  /** Resolves when the agent can no longer be talked to, once its last words have been read. */
  readonly ended: Promise<AgentEnd>;
  readonly #chain: Chain;

  constructor(launch: Launch, options: Pick<PeerOptions, 'handlers' | 'throttle' | 'onDiagnostic'>) {
    this.#chain = new Chain(launch);
    let wire: Wire = this.#chain.agent.wire(0, options.onDiagnostic);
    const hasProxies = launch.proxies.length > 0;
    if (hasProxies) {
      const [down, up] = [new PassThrough(), new PassThrough()];
      this.#chain.conduct({ input: down, output: up }, options.onDiagnostic);
      wire = { input: up, output: down, onTraffic: tapping(launch.taps ?? [], 0), onDiagnostic: options.onDiagnostic };
    }
    this.connection = new AgentConnection({
      ...options,
      ...wire,
      throttle: (bytes) => this.#unlessExited(options.throttle?.(bytes)),
    });
    const { closed } = this.connection;
    if (hasProxies) closed.addEventListener('abort', () => wire.output.end());
    this.ended = this.#chain.firstEnd(closed).then((end) => {
      this.connection.close(new ConnectionError('The agent exited'));
      return end;
    });
  }

  get tree(): ProcessTree {
    return this.#chain.tree;
  }

  get log(): string {
    return this.#chain.log;
  }

  get stalledProxy(): Program | undefined {
    return this.#chain.stalledProxy;
  }

  masked(error: unknown): unknown {
    return this.#chain.masked(error);
  }

  stop(how: { graceful: boolean }): Promise<void> {
    this.connection.close(new ConnectionError('The agent was stopped'));
    return this.#chain.stop(how);
  }

  /** What an agent wrote before it exited is no more than a pipe holds, and must be read before its end is declared. */
  #unlessExited(wait: Promise<void> | undefined): Promise<void> | undefined {
    const { agent } = this.#chain;
    if (!wait || agent.hasExited) return undefined;
    const waited = new AbortController();
    const exited = once(agent.child, 'exit', { signal: waited.signal }).then(
      () => {},
      () => {},
    );
    return Promise.race([wait, exited]).finally(() => waited.abort());
  }
}
