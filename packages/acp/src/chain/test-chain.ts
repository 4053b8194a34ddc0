import { PassThrough } from 'node:stream';
import { programs } from '@flybridge/driver/vitest';
import { onTestFinished } from 'vitest';
import type { AcpProxy } from '../proxy/proxy.ts';
import { Conductor, type Wire } from './conductor.ts';

/** For tests: a conductor with these proxies, and the two wires that its client and its agent are to use. */
export function testChain(...proxies: (AcpProxy | Wire)[]): { client: Wire; agent: Wire } {
  const [client, agent] = [crossed(), crossed()];
  const conductor = new Conductor({
    client: client.far,
    agent: agent.far,
    proxies: proxies.map((proxy) => {
      if ('input' in proxy) return { name: 'proxy', ...proxy };
      const { near, far } = crossed();
      void proxy.run(near.input, near.output);
      return { name: 'proxy', ...far };
    }),
    mcpShim: { command: process.execPath, args: [programs.mcpShim] },
  });
  onTestFinished(() => conductor.close(new Error('The test has ended')));
  return { client: client.near, agent: agent.near };
}

function crossed(): { near: Wire; far: Wire } {
  const [a, b] = [new PassThrough(), new PassThrough()];
  return { near: { input: a, output: b }, far: { input: b, output: a } };
}
