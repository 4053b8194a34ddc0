import { cpus, platform, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { fail } from '../../scripts/run.js';
import { type Browser, launchBrowser } from './cdp.ts';
import { benchCheckpoints } from './checkpoints.ts';
import { benchCrowd, benchStalledPage } from './crowd.ts';
import { benchDisk } from './disk.ts';
import { benchFileSearch } from './file-search.ts';
import { benchFirstLoad } from './first-load.ts';
import { benchFloods, benchLargeContent } from './floods.ts';
import { benchLongSession } from './long-session.ts';
import { benchLink, benchManyMachines } from './machines.ts';
import { benchOddInput } from './odd.ts';
import { benchOtherClient } from './other-client.ts';
import { benchPaced } from './paced.ts';
import { RUNS, TABLE_HEAD } from './report.ts';
import { benchSlowLink } from './slow.ts';
import { benchLargeStore } from './stored.ts';
import { benchTerminal } from './terminal.ts';

/** `npm run bench [-- PART… | --other URL [--prepare JAVASCRIPT]]` */

const PARTS: Record<string, (browser: Browser) => Promise<void>> = {
  floods: benchFloods,
  paced: benchPaced,
  large: benchLargeContent,
  long: benchLongSession,
  terminal: benchTerminal,
  crowd: benchCrowd,
  stalled: benchStalledPage,
  load: benchFirstLoad,
  store: benchLargeStore,
  files: benchFileSearch,
  checkpoints: benchCheckpoints,
  disk: benchDisk,
  slow: benchSlowLink,
  odd: benchOddInput,
  link: benchLink,
  machines: benchManyMachines,
};

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { other: { type: 'string' }, prepare: { type: 'string', default: '' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) fail(`The benchmark has no part “${unknown}”. It has ${Object.keys(PARTS).join(', ')}.`);

const browser = await launchBrowser();
try {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, ${memory}, ${platform()}, Node ${process.versions.node}, ${browser.version}`,
  );
  console.log(
    `The median of ${RUNS} runs, and their range. The baseline is the floor, unless it is named.\n\n${TABLE_HEAD}`,
  );
  for (const name of positionals.length > 0 || values.other ? positionals : Object.keys(PARTS))
    await PARTS[name]?.(browser);
  if (values.other) await benchOtherClient(browser, values.other, values.prepare);
} finally {
  await browser.close();
}
