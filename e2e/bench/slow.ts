import { setTimeout as sleep } from 'node:timers/promises';
import { ask, editing, SlowLink, SocketReview, SocketSession } from '@flybridge/driver';
import type { Browser } from './cdp.ts';
import { realCode, withScenario } from './fixtures.ts';
import { fillStore } from './large-store.ts';
import { alternate, beside, milliseconds, report } from './report.ts';
import { sendPrompt, withPage } from './turn.ts';

/** A link of 1 Mbit/s with a round trip of 200 ms, beside loopback. */

const ROUND_TRIP_MS = 200;

async function onBothLinks<F extends Record<string, number>>(
  link: string,
  measure: (url: string, network: SlowLink) => Promise<F>,
) {
  return alternate([{}, { bitsPerSecond: 1e12, roundTripMs: 0 }], async (speed) => {
    const network = new SlowLink(speed);
    return measure(await network.linkTo(link), network).finally(() => network.close());
  });
}

function reportTransfer(
  work: string,
  [slow, fast]: readonly Record<'size' | 'time', number[]>[],
  kilobytes: number,
  roundTrips: number,
): void {
  if (!slow || !fast) return;
  report({ work: `Slow link, ${work}: received`, unit: 'kB', ours: slow.size, target: { under: kilobytes } });
  beside([slow, fast], 'time', { work: 'The same: time', name: 'loopback', unit: 'ms' });
  // What the link adds, less the time that the bytes take.
  const trips = slow.time.map(
    (time, run) => (time - (fast.time[run] ?? 0) - 8 * (slow.size[run] ?? 0)) / ROUND_TRIP_MS,
  );
  report({ work: 'The same: time in the network', unit: 'trips', ours: trips, target: { under: roundTrips } });
}

function benchReopening(browser: Browser): Promise<void> {
  return withScenario(
    {},
    (sandbox) => fillStore(sandbox, 20),
    async (_, link) => {
      const series = await onBothLinks(link, async (url, network) => {
        const tab = await browser.open(url.replace('/#', '/sessions/session000000000#'));
        const untilShown = (): Promise<number> =>
          tab.call(
            async () =>
              (await probe.painted(() => document.querySelector('[role=log] [data-entries]'))) - performance.timeOrigin,
          );
        await untilShown();
        await untilQuiet(network);
        const before = network.received;
        await tab.reload();
        const figures = { time: await untilShown(), size: (network.received - before) / 1000 };
        await tab.close();
        return figures;
      });
      reportTransfer('reopening a session of 500 entries', series, 30, 5);
    },
  );
}

function benchFirstDiff(browser: Browser, work: string, characters: number, kilobytes: number): Promise<void> {
  const oldText = realCode(characters);
  const content = [{ type: 'diff', path: '$CWD/a.ts', oldText, newText: `${oldText}// CHANGED\n` }];
  const edit = [ask({ toolCallId: 'edit', title: 'Edit a.ts', kind: 'edit', content }), { say: 'Allowed.' }];
  return withScenario(
    { on: { edit } },
    () => {},
    async (_, link) => {
      const series = await onBothLinks(link, (url, network) =>
        withPage(browser, url, async (tab) => {
          await sendPrompt(tab, 'hello');
          await tab.call(() => probe.painted(() => probe.shows('Echo: hello', '[role=log]')));
          await untilQuiet(network);
          const before = network.received;
          await sendPrompt(tab, 'edit');
          const time = await tab.call(
            async () =>
              (await probe.painted(() => document.querySelector('.diff-sketch, .diff[data-state=shown]'))) -
              probe.keys.last,
          );
          const size = (network.received - before) / 1000;
          await sleep(1_000);
          const answer = await tab.call(async () => {
            const start = probe.now();
            const allow = (): HTMLElement | null => document.querySelector('.request [data-look=primary]:enabled');
            await probe.painted(allow);
            allow()?.click();
            return (await probe.painted(() => probe.shows('Allowed.', '[role=log]'))) - start;
          });
          return { time, size, answer };
        }),
      );
      reportTransfer(work, series, kilobytes, 2);
      beside(series, 'answer', {
        work: 'Allow a second later, while Monaco loads: until the agent goes on',
        name: 'loopback',
        unit: 'ms',
        target: { under: 1_000 },
      });
    },
  );
}

async function untilQuiet(network: SlowLink): Promise<void> {
  for (let seen = -1; seen !== network.received; await sleep(1_000)) seen = network.received;
}

function benchLargeFile(): Promise<void> {
  const scenario = { on: { edit: editing("sed -i '30000s/^/CHANGED/' large.ts", 'large.ts') } };
  return withScenario(
    scenario,
    (sandbox) => sandbox.commit({ 'large.ts': realCode(3_000_000) }),
    async (_, link) => {
      const direct = await SocketSession.draft({ link });
      await direct.turn('edit');
      const [file] = await new SocketReview(direct).files();
      const [slow, fast] = await onBothLinks(link, async (url, network) => {
        const session = await direct.again({ link: url });
        const compare = (abridge: 'all' | 'long-lines'): Promise<unknown> =>
          session.request('changes.compare', {
            path: 'large.ts',
            before: file?.before,
            after: file?.after,
            abridge,
          } as never);
        const before = network.received;
        await compare('all');
        const size = (network.received - before) / 1000;
        let [isLoading, wait] = [true, 0];
        void compare('long-lines').then(() => (isLoading = false));
        while (isLoading) wait = Math.max(wait, await milliseconds(() => session.client.request('bridge.ping', {})));
        return { size, wait };
      });
      report({
        work: 'One line changes in a 3 MB file: received for its diff',
        unit: 'kB',
        ours: slow.size,
        target: { under: 100 },
      });
      beside([slow, fast], 'wait', {
        work: 'Slow link: the longest wait for another answer while all its lines load',
        name: 'loopback',
        unit: 'ms',
        target: { under: 1_000 },
      });
    },
  );
}

export async function benchSlowLink(browser: Browser): Promise<void> {
  await benchReopening(browser);
  await benchFirstDiff(browser, 'from a prompt until its first diff can be read', 10_000, 30);
  await benchFirstDiff(browser, 'the same for one line of a 3 MB file', 3_000_000, 100);
  await benchLargeFile();
}
