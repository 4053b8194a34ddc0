import { Transform } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AcpProxy } from '../proxy/proxy.ts';
import { CLAIMED } from '../rpc/handler-chain.ts';
import { Peer } from '../rpc/peer.ts';
import { Conductor } from './conductor.ts';

/** None, some turns of the loop, or a millisecond or two. */
function delays(numbers) {
  let at = 0;
  return async () => {
    const number = numbers[at++ % numbers.length];
    if (number > 7) await sleep(number - 7);
    else for (let turn = 3; turn < number; turn++) await nextTurn();
  };
}

/** A pipe that is late, and cuts what it carries in two. */
const latePipe = (delay) =>
  new Transform({
    transform(chunk, _, done) {
      this.push(chunk.subarray(0, chunk.length >> 1));
      delay().then(() => done(null, chunk.subarray(chunk.length >> 1)));
    },
  });

/** An end of the chain. It names each message as it is on its own wire, a cancellation by its request. */
function end(name, pipes, delay) {
  const seen = { in: [], out: [] };
  const requests = { in: new Map(), out: new Map() };
  const work = [];
  const peer = new Peer({
    ...pipes,
    onTraffic(direction, line) {
      const { id, method, params, result, error } = JSON.parse(line);
      if (method && id !== undefined) requests[direction].set(id, params.tag);
      if (method === '$/cancel_request') seen[direction].push(`cancel ${requests[direction].get(params.requestId)}`);
      else seen[direction].push(params?.tag ?? result?.tag ?? error.message);
    },
    fallback(message) {
      if (message.kind === 'request') work.push(answer(message));
      return CLAIMED;
    },
  });
  async function answer({ params: { tag, kind }, signal, respond, fail }) {
    if (kind === 'cancelled' && !signal.aborted)
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
    await delay();
    peer.notify('_note', { tag: `before reply ${tag}` });
    if (kind === 'failing') fail(new Error(`reply ${tag}`));
    else respond({ tag: `reply ${tag}` });
    peer.notify('_note', { tag: `after reply ${tag}` });
  }
  async function play(kinds) {
    for (const [index, kind] of kinds.entries()) {
      const params = { tag: `${name} ${index}`, kind };
      const withdrawn = new AbortController();
      if (kind === 'note') peer.notify('_note', params);
      else work.push(peer.request('_ask', params, withdrawn.signal).catch(() => {}));
      await delay();
      if (kind === 'cancelled') withdrawn.abort();
    }
    await Promise.all(work);
  }
  return { seen, play };
}

const script = fc.array(fc.constantFrom('note', 'request', 'failing', 'cancelled'), { minLength: 1, maxLength: 12 });

test('nothing overtakes anything in a chain of three, whatever the delays', () =>
  fc.assert(
    fc.asyncProperty(
      script,
      script,
      fc.array(fc.nat(9), { minLength: 7, maxLength: 40 }),
      async (down, up, numbers) => {
        const delay = delays(numbers);
        const pair = () => {
          const [a, b] = [latePipe(delay), latePipe(delay)];
          return [
            { input: a, output: b },
            { input: b, output: a },
          ];
        };
        const [client, agent, ...proxies] = Array.from({ length: 5 }, pair);
        for (const [index, [{ input, output }]] of proxies.entries()) {
          const proxy = new AcpProxy();
          // The first passes all on at once, and the last has two slow handlers for each message.
          for (const from of ['client', 'agent']) {
            for (let count = 0; count < index; count++) {
              proxy.onRequest(from, '_ask', (_, { next }) => delay().then(() => next()));
              proxy.onNotification(from, '_note', (_, { next }) => delay().then(() => next()));
            }
          }
          void proxy.run(input, output);
        }
        const conductor = new Conductor({
          client: client[1],
          proxies: proxies.map(([, wire]) => ({ ...wire, name: 'proxy' })),
          agent: agent[1],
        });
        const ends = [end('client', client[0], delay), end('agent', agent[0], delay)];
        await Promise.all([ends[0].play(down), ends[1].play(up)]);
        await expect.poll(() => ends[0].seen.in.length, { interval: 1 }).toBe(ends[1].seen.out.length);
        await expect.poll(() => ends[1].seen.in.length, { interval: 1 }).toBe(ends[0].seen.out.length);
        expect(ends[1].seen.in).toEqual(ends[0].seen.out);
        expect(ends[0].seen.in).toEqual(ends[1].seen.out);
        conductor.close(new Error('Done'));
      },
    ),
    { numRuns: 100 },
  ));
