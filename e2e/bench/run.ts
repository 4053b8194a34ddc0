import { cpus, platform, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { BridgeProcess, nodeCommand, programs, Sandbox } from '@flybridge/driver';
import { type Browser, launchBrowser } from './cdp.ts';
import { benchCheckpoints } from './checkpoints.ts';
import { benchFileSearch } from './file-search.ts';
import { RUNS, summarise } from './summary.ts';

/** `npm run bench [-- LOAD…]`: the time from Enter to the last chunk on screen, beside the floor's in the same run. */

/** These need no browser, and are asked for by name. */
const OTHERS: Record<string, () => Promise<void>> = { files: benchFileSearch, checkpoints: benchCheckpoints };
const WANTED = process.argv.length > 2 ? process.argv.slice(2) : ['stream 20000', 'tools 5000', ...Object.keys(OTHERS)];
const LOADS = WANTED.filter((name) => !(name in OTHERS));

/** In the page: resolves in the first frame in which `test` holds for the log, or rejects after a minute. */
const untilFrame = (test: string): string => `new Promise((resolve, reject) => {
  setTimeout(() => reject(new Error('Timed out')), 60000);
  const look = () => {
    const log = document.querySelector('[role=log]');
    if (log && (${test})(log)) setTimeout(() => resolve(performance.now()));
    else requestAnimationFrame(look);
  };
  look();
})`;

const END_IS_VISIBLE = `(log) => {
  const texts = document.createTreeWalker(log, NodeFilter.SHOW_TEXT);
  if (!log.textContent.includes('END-OF-STREAM')) return false;
  while (texts.nextNode() && !texts.currentNode.data.includes('END-OF-STREAM'));
  return texts.currentNode.parentElement.getBoundingClientRect().bottom <= Math.min(innerHeight, log.getBoundingClientRect().bottom);
}`;

/** Seconds from Enter to the paint of the load's last chunk. */
async function measure(browser: Browser, url: string, load: string): Promise<number> {
  const tab = await browser.open(url);
  await tab.evaluate(untilFrame("(log) => log.dataset.state === 'idle'"));
  await tab.evaluate(`document.querySelector('textarea').focus();
    addEventListener('keydown', (event) => (window.enterAt = event.timeStamp), true)`);
  await tab.send('Input.insertText', { text: load });
  await tab.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 13 });
  const milliseconds = await tab.evaluate<number>(`${untilFrame(END_IS_VISIBLE)}.then((now) => now - window.enterAt)`);
  await tab.close();
  return milliseconds / 1000;
}

const sandbox = new Sandbox();
const browser = await launchBrowser();
const floorScript = fileURLToPath(new URL('floor.ts', import.meta.url));
const floor = new BridgeProcess([process.execPath, ...process.execArgv, floorScript, programs.loadAgent], {
  cwd: '.',
  env: process.env,
});
try {
  // Without a trace, as users run it.
  const bridge = sandbox.run(['--port', '0', '--agent', nodeCommand(programs.loadAgent)]);
  const [bridgeUrl, floorUrl] = await Promise.all([bridge.link(), floor.link()]);
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, ${memory}, ${platform()}, Node ${process.versions.node}, ${browser.version}`,
  );
  console.log(`Enter to the last chunk on screen: the median of ${RUNS} runs, and their range.\n`);
  console.log('| load | Flybridge | floor | ratio |\n| --- | --- | --- | --- |');
  for (const load of LOADS) {
    const times = { bridge: [] as number[], floor: [] as number[] };
    for (let run = 0; run < RUNS; run++) {
      times.bridge.push(await measure(browser, bridgeUrl, load));
      times.floor.push(await measure(browser, floorUrl, load));
    }
    const [ours, theirs] = [summarise(times.bridge), summarise(times.floor)];
    console.log(`| \`${load}\` | ${ours.text} | ${theirs.text} | ${(ours.median / theirs.median).toFixed(1)}× |`);
  }
} finally {
  await Promise.all([browser.close(), floor.stop(), sandbox.close()]);
}
for (const name of WANTED) await OTHERS[name]?.();
