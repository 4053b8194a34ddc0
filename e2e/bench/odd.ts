import { setTimeout as sleep } from 'node:timers/promises';
import { editing, SlowLink } from '@flybridge/driver';
import type { Browser, Tab } from './cdp.ts';
import { realCode, withScenario } from './fixtures.ts';
import { fillList } from './large-store.ts';
import { alternate, beside, report } from './report.ts';
import { metricsOf, sendPrompt, withPage } from './turn.ts';

/** What real use brings to a page: odd files, odd text, and a year's sessions. */

const elementsOf = (tab: Tab): Promise<number> => tab.call(() => document.getElementsByTagName('*').length);

/** Resolves with the milliseconds for which the page was busy. */
async function turn(tab: Tab, prompt: string, end: string): Promise<number> {
  const { TaskDuration: before } = await metricsOf(tab);
  await sendPrompt(tab, prompt);
  await tab.call(
    (text) =>
      probe.painted(() => probe.shows(text, '[role=log]') && document.querySelector('[role=log][data-state=idle]')),
    end,
  );
  await sleep(1_000);
  return ((await metricsOf(tab)).TaskDuration - before) * 1000;
}

function benchLongLine(browser: Browser): Promise<void> {
  const on = {
    small: [...editing('echo more >> small.js', 'small.js'), { say: 'First.' }],
    long: [
      ...editing(
        'printf %s $$ | tail -c 1 | tr 0-9 A-J | dd of=long.js bs=1 seek=$((1000000 + $$)) conv=notrunc',
        'long.js',
      ),
      { say: 'Second.' },
    ],
  };
  const files = { 'small.js': 'one\n', 'long.js': realCode(2_000_000).replace(/\s/g, ' ') };
  return withScenario(
    { on },
    (sandbox) => sandbox.commit(files),
    async (_, link) => {
      const [series] = await alternate([link], (url) =>
        withPage(browser, url, async (tab) => {
          const untilDiffs = (count: number): Promise<number> =>
            tab.call(
              (wanted) =>
                probe.painted(() => document.querySelectorAll('.review-diff[data-state=shown]').length === wanted),
              count,
            );
          await turn(tab, 'small', 'First.');
          await tab.call(() =>
            [...document.querySelectorAll<HTMLElement>('button')].find((one) => one.textContent === 'Review')?.click(),
          );
          await untilDiffs(1);
          await sleep(1_500);
          await turn(tab, 'long', 'Second.');
          await tab.call(() =>
            probe.painted(() => probe.shows('unchanged', '.review-diff') || document.body.textContent.includes('⋯')),
          );
          await sleep(1_500);
          return { task: await tab.call(() => probe.longestTask()), elements: await elementsOf(tab) };
        }),
      );
      report({
        work: 'One character changes in a one-line file of 2 MB: longest task',
        unit: 'task',
        ours: series.task,
        target: { under: 100 },
      });
      report({ work: 'The same: elements', unit: '', ours: series.elements, target: { under: 5_000 } });
    },
  );
}

function benchStars(browser: Browser): Promise<void> {
  const calls = (count: number) => [{ say: `${'f(*args, **kw) '.repeat(count)}END` }];
  return withScenario(
    { on: { long: calls(2_140), short: calls(214) } },
    () => {},
    async (_, link) => {
      const series = await alternate(['long', 'short'], (prompt) =>
        withPage(browser, link, async (tab) => {
          await turn(tab, 'hello', 'Echo: hello');
          return { busy: await turn(tab, prompt, 'END'), task: await tab.call(() => probe.longestTask()) };
        }),
      );
      beside(series, 'busy', {
        work: '32 kB of `f(*args, **kw)` in one paragraph: page busy',
        name: 'a tenth',
        unit: 'ms',
        target: { ratio: 10 },
      });
      report({ work: 'The same: longest task', unit: 'task', ours: series[0].task, target: { under: 100 } });
    },
  );
}

function benchManySessions(browser: Browser): Promise<void> {
  return withScenario(
    {},
    (sandbox) => fillList(sandbox, 5_000, 100),
    (_, many) =>
      withScenario(
        {},
        (sandbox) => fillList(sandbox, 50, 1),
        async (__, few) => {
          const series = await alternate([many, few], async (link) => {
            const network = new SlowLink({ bitsPerSecond: 1e12, roundTripMs: 0 });
            return withPage(browser, await network.linkTo(link), async (tab) => {
              await tab.call(() => probe.painted(() => document.querySelector('.session-row')));
              await turn(tab, 'hello', 'Echo: hello');
              const before = network.received;
              const busy = await turn(tab, 'again', 'Echo: again');
              return { busy, size: (network.received - before) / 1000, elements: await elementsOf(tab) };
            }).finally(() => network.close());
          });
          const row = { name: '50 sessions', target: { ratio: 1.5 } };
          beside(series, 'size', {
            work: 'A short turn beside 5,000 sessions in 100 projects: received',
            unit: 'kB',
            ...row,
          });
          beside(series, 'busy', { work: 'The same: page busy', unit: 'ms', ...row });
          report({ work: 'The same: elements', unit: '', ours: series[0].elements, target: { under: 5_000 } });
        },
      ),
  );
}

export async function benchOddInput(browser: Browser): Promise<void> {
  await benchLongLine(browser);
  await benchStars(browser);
  await benchManySessions(browser);
}
