import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Tab } from './cdp.ts';
import { alternate, beside, report } from './report.ts';
import { withServers } from './servers.ts';
import { metricsOf, timeTurn, withPage } from './turn.ts';

const SAMPLE_MS = 250;

/** A turn's time, with the most that the page held during it. The heap is not collected first. */
async function timeAndPeaks(tab: Tab, load: string): Promise<{ time: number; heap: number; elements: number }> {
  const peaks = { heap: 0, elements: 0 };
  const turn = timeTurn(tab, load);
  for (let time: number | undefined; ; ) {
    time = await Promise.race([turn, sleep(SAMPLE_MS, undefined)]);
    peaks.heap = Math.max(peaks.heap, (await metricsOf(tab)).JSHeapUsedSize / 1e6);
    peaks.elements = Math.max(peaks.elements, await tab.call(() => document.getElementsByTagName('*').length));
    if (time !== undefined) return { time, ...peaks };
  }
}

/** An agent that sends as fast as it can, and then ten times as much. */
export function benchFloods(browser: Browser): Promise<void> {
  return withServers(async ({ both: [bridge, floor] }) => {
    for (const load of ['stream 20000', 'tools 5000']) {
      const subjects = [
        [bridge, load],
        [floor, load],
        [bridge, `${load}0`],
      ] as const;
      const [ours, plain, tenfold] = await alternate(subjects, ([{ url }, prompt]) =>
        withPage(browser, url, (tab) => timeAndPeaks(tab, prompt)),
      );
      beside([ours, plain], 'time', {
        work: `\`${load}\`: Enter to the last chunk on screen`,
        unit: 's',
        target: { ratio: 2 },
      });
      beside([tenfold, ours], 'time', {
        work: `\`${load}0\`: the same`,
        name: 'a tenth',
        unit: 's',
        target: { ratio: 12 },
      });
      report({
        work: `\`${load}0\`: the page's heap, at most`,
        unit: 'MB',
        ours: tenfold.heap,
        target: { under: 150 },
      });
      report({ work: `\`${load}0\`: elements, at most`, unit: '', ours: tenfold.elements, target: { under: 5_000 } });
    }
  });
}

/** One very large thing. Each page has shown a small diff before, so Monaco has loaded. */
export function benchLargeContent(browser: Browser): Promise<void> {
  return withServers(async ({ both }) => {
    for (const [load, work] of [
      ['fence 50000', 'One 1 MB code fence, streamed'],
      ['diff 20000', 'A diff of a 20,000-line file with 200 edits, in parts'],
    ] as const) {
      const series = await alternate(both, ({ url, isFloor }) =>
        withPage(browser, url, async (tab) => {
          const turn = async (prompt: string, number: number): Promise<void> => {
            await timeTurn(tab, prompt, number);
            if (!isFloor && prompt.startsWith('diff'))
              await tab.call(() =>
                probe.painted(
                  () =>
                    document.querySelector('.diff[data-state=shown]') &&
                    !document.querySelector('.diff[data-state=loading]'),
                ),
              );
            // Colours come in a moment later.
            await sleep(1_500);
          };
          await turn('diff 20', 1);
          await turn(load, 2);
          const task = await tab.call(() => probe.longestTask());
          const hasParts = await tab.call(() => {
            const all = document.querySelector<HTMLElement>('.diff-parts > :last-child');
            all?.click();
            return all !== null;
          });
          if (hasParts) await sleep(3_000);
          return { task, whole: await tab.call(() => probe.longestTask()) };
        }),
      );
      beside(series, 'task', { work: `${work}: longest task`, unit: 'task', target: { under: 100 } });
      if (load.startsWith('diff'))
        report({ work: 'The same after Show all', unit: 'task', ours: series[0].whole, target: { under: 100 } });
    }
  });
}
