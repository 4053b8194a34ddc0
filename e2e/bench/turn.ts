import type { Browser, Tab } from './cdp.ts';

/** Opens a client for `work`, once its agent is ready. */
export async function withPage<T>(browser: Browser, url: string, work: (tab: Tab) => Promise<T>): Promise<T> {
  const tab = await browser.open(url);
  try {
    await tab.call(() => probe.painted(() => document.querySelector('[role=log][data-state=idle]')));
    return await work(tab);
  } finally {
    await tab.close();
  }
}

export async function sendPrompt(tab: Tab, text: string): Promise<void> {
  await tab.call(() => {
    probe.messageBox()?.focus();
    probe.messageBox()?.select();
  });
  await tab.send('Input.insertText', { text });
  await tab.call(() => void probe.longestTask());
  await tab.press('Enter');
}

/** Seconds from the last key to the paint of the last chunk of the session's turn with this number. */
export function untilEnd(tab: Tab, turn = 1, within = '[role=log]'): Promise<number> {
  return tab.call(
    async (end, box) => ((await probe.painted(() => probe.shows(end, box))) - probe.keys.last) / 1000,
    `END-OF-STREAM ${turn}`,
    within,
  );
}

export async function timeTurn(tab: Tab, load: string, turn = 1): Promise<number> {
  await sendPrompt(tab, load);
  return untilEnd(tab, turn);
}

export async function metricsOf(tab: Tab): Promise<Record<'TaskDuration' | 'Timestamp' | 'JSHeapUsedSize', number>> {
  const { metrics } = await tab.send<{ metrics: { name: string; value: number }[] }>('Performance.getMetrics');
  return Object.fromEntries(metrics.map(({ name, value }) => [name, value])) as never;
}
