import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from './cdp.ts';
import { alternate, beside, TIMEOUT_S } from './report.ts';
import { withServers } from './servers.ts';
import { sendPrompt, timeTurn, withPage } from './turn.ts';

const LOADS = ['stream 2000', 'stream 20000', 'tools 500', 'tools 5000'];

/** Seconds from Enter to the last chunk in the page, scrolled to or not, or Infinity if that takes too long. */
async function timeOther(browser: Browser, url: string, prepare: string, load: string): Promise<number> {
  const tab = await browser.open(url);
  try {
    await tab.evaluate(prepare);
    await tab.call(() => probe.painted(() => document.querySelector('textarea:enabled')));
    // Nothing tells when another client's session is ready.
    await sleep(2_000);
    await sendPrompt(tab, load);
    // Reading all text in each frame would slow a client that keeps it all in the document.
    const shown = tab.call(async () => {
      await new Promise<void>((resolve) => {
        const hasEnd = ({ type, target, addedNodes }: MutationRecord): boolean =>
          (type === 'characterData' ? [target] : [...addedNodes]).some((node) =>
            node.textContent?.includes('END-OF-STREAM'),
          );
        new MutationObserver((records) => records.some(hasEnd) && resolve()).observe(document.body, {
          subtree: true,
          childList: true,
          characterData: true,
        });
        if (document.body.textContent.includes('END-OF-STREAM')) resolve();
      });
      return ((await probe.painted(() => true)) - probe.keys.last) / 1000;
    });
    shown.catch(() => {});
    return await Promise.race([shown, sleep(TIMEOUT_S * 1000, Number.POSITIVE_INFINITY, { ref: false })]);
  } finally {
    await tab.close();
  }
}

/** Another client at `url`, which must run the load agent. `prepare` is JavaScript that brings its page to a message box. */
export function benchOtherClient(browser: Browser, url: string, prepare: string): Promise<void> {
  return withServers(async ({ both: [bridge] }) => {
    for (const load of LOADS) {
      let timedOut = false;
      const series = await alternate([true, false], async (isOurs) => {
        if (isOurs) return { time: await withPage(browser, bridge.url, (tab) => timeTurn(tab, load)) };
        // One run past the limit is not repeated.
        const time = timedOut ? Number.POSITIVE_INFINITY : await timeOther(browser, url, prepare, load);
        timedOut = time === Number.POSITIVE_INFINITY;
        return { time };
      });
      beside(series, 'time', { work: `\`${load}\``, name: 'the other client', unit: 's' });
    }
  });
}
