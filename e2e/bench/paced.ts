import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Tab } from './cdp.ts';
import { alternate, beside, percentile } from './report.ts';
import { withServers } from './servers.ts';
import { metricsOf, sendPrompt, untilEnd, withPage } from './turn.ts';

const LOAD = 'paced 2000 200';
const LOAD_MS = 10_000;

/** A fast typist's pace, and no multiple of a frame. */
const KEY_MS = 93;

/** Words that the load has once each, in this order, and that read the same as Markdown and as plain text. */
const MARKS = Array.from({ length: 50 }, (_, index) => [
  `Step ${index + 1}:`,
  `batch ${index + 1} m`,
  `fetchPage${index + 1}(`,
]).flat();

/** Nothing of the benchmark runs in the page meanwhile. */
async function cost(tab: Tab): Promise<{ busy: number; task: number }> {
  await sendPrompt(tab, LOAD);
  const before = await metricsOf(tab);
  await sleep(LOAD_MS);
  const after = await metricsOf(tab);
  await untilEnd(tab);
  const busy = (100 * (after.TaskDuration - before.TaskDuration)) / (after.Timestamp - before.Timestamp);
  return { busy, task: await tab.call(() => probe.longestTask()) };
}

/** From the agent's write of the chunk that completes a mark, to the paint that shows it. */
async function latency(tab: Tab, timesFile: string): Promise<{ chunk: number }> {
  await sendPrompt(tab, LOAD);
  const shownAt = await tab.call(async (marks) => {
    const times: number[] = [];
    let next = 0;
    await probe.eachFrame(() => {
      const text = document.querySelector('[role=log]')?.textContent ?? '';
      const reached = marks.findLastIndex((mark, index) => index >= next && index < next + 30 && text.includes(mark));
      for (; next <= reached; next++) probe.afterPaint(() => times.push(probe.now()));
      return text.includes('END-OF-STREAM');
    });
    return times;
  }, MARKS);
  const sentAt: number[] = [];
  let text = '';
  for (const [chunk, time] of JSON.parse(readFileSync(timesFile, 'utf8')) as [string, number][]) {
    text += chunk;
    if (text.includes(MARKS[sentAt.length] ?? '\0')) sentAt.push(time);
  }
  if (shownAt.length !== MARKS.length || sentAt.length !== MARKS.length)
    throw new Error(`Of ${MARKS.length} marks, ${sentAt.length} were sent and ${shownAt.length} shown`);
  return {
    chunk: percentile(
      sentAt.map((time, index) => (shownAt[index] as number) - time),
      0.95,
    ),
  };
}

async function typing(tab: Tab): Promise<{ key: number }> {
  await sendPrompt(tab, LOAD);
  await sleep(500);
  await tab.call(() => {
    probe.messageBox()?.select();
    probe.keys.toPaint.length = 0;
  });
  const words = 'and when that is done please run the tests again and tell me which of them still fail and why it is';
  // A key does not wait for the page to have dealt with the last.
  await Promise.all([...words].map((key, index) => sleep(index * KEY_MS).then(() => tab.press(key))));
  await untilEnd(tab);
  const typed = await tab.call(() => probe.messageBox()?.value);
  if (typed !== words) throw new Error(`The message box has “${typed}”`);
  return { key: percentile(await tab.call(() => probe.keys.toPaint), 0.95) };
}

/** A stream at the pace of a fast model. */
export function benchPaced(browser: Browser): Promise<void> {
  return withServers(async ({ both, timesFile }) => {
    const series = await alternate(both, async ({ url }) => ({
      ...(await withPage(browser, url, cost)),
      ...(await withPage(browser, url, (tab) => latency(tab, timesFile))),
      ...(await withPage(browser, url, typing)),
    }));
    beside(series, 'busy', { work: `\`${LOAD}\`: main thread busy`, unit: '%', target: { ratio: 1.5 } });
    beside(series, 'task', { work: `\`${LOAD}\`: longest task`, unit: 'task', target: { under: 50 } });
    beside(series, 'chunk', { work: `\`${LOAD}\`: chunk to screen, p95`, unit: 'ms', target: { ratio: 2 } });
    beside(series, 'key', { work: 'Typing during it: key to paint, p95', unit: 'ms', target: { under: 50 } });
  });
}
