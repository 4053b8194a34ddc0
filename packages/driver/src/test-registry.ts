import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Published {
  id: string;
  version?: string;
  /** The agent is this shell script. */
  script: string;
  /** Replaces fields of its binary target. */
  target?: object;
}

/** An ACP registry on loopback, with agents that are single scripts. */
export class TestRegistry {
  /** Its entries, to which a test may add any of its own. */
  agents: { id?: string; [field: string]: unknown }[] = [];
  readonly requests: string[] = [];
  /** Answers everything with 503. */
  down = false;
  /** Sends the first half of a download, and no more. */
  stalls = false;
  readonly #files = new Map([
    ['/icon.svg', '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="8" r="6"/></svg>'],
  ]);
  readonly #server = createServer(({ url = '' }, response) => {
    this.requests.push(url);
    const body = url === '/registry.json' ? JSON.stringify({ agents: this.agents }) : this.#files.get(url);
    if (this.down || body === undefined) response.writeHead(this.down ? 503 : 404).end();
    else if (this.stalls && url.startsWith('/download'))
      response.writeHead(200, { 'content-length': body.length }).write(body.slice(0, body.length / 2));
    else response.end(body);
  });

  static async start(): Promise<TestRegistry> {
    const registry = new TestRegistry();
    await once(registry.#server.listen(0, '127.0.0.1'), 'listening');
    return registry;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/registry.json`;
  }

  publish({ id, version = '1.0.0', script, target }: Published): void {
    const program = `#!/bin/sh\n${script}\n`;
    const archive = `/download/${id}-${version}`;
    this.#files.set(archive, program);
    const platform = `${process.platform}-${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}`;
    const binary = {
      [platform]: { archive, cmd: './agent', sha256: createHash('sha256').update(program).digest('hex'), ...target },
    };
    const entry = {
      id,
      name: `Agent ${id}`,
      version,
      description: `The agent called ${id}.`,
      icon: 'icon.svg',
      distribution: { binary },
    };
    this.agents = [...this.agents.filter((other) => other.id !== id), entry];
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }
}
