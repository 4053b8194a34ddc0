import { realpathSync } from 'node:fs';
import which from 'which';
import { fail } from '../../scripts/run.js';
import { runTool } from '../../scripts/tools.js';
import { fromCondaForge } from '../agents/conda-forge.ts';

/** `npm run test:browsers`: the main flows in Firefox and WebKit. */

const find = (name: string): string | undefined => which.sync(name, { nothrow: true }) ?? undefined;
const firefox = find('firefox-esr') ?? find('firefox');
if (!firefox || !find('WebKitWebDriver') || !find('xvfb-run'))
  fail(
    'These tests need Firefox, WebKitGTK’s driver and Xvfb. On Debian: apt-get install firefox-esr webkit2gtk-driver xvfb xauth',
  );
const geckodriver = find('geckodriver') ?? fromCondaForge('geckodriver', 'geckodriver');
if (!geckodriver) fail('These tests need geckodriver on PATH, or micromamba to install it.');
runTool('playwright', ['test', '--project=browsers', ...process.argv.slice(2)], {
  cwd: 'e2e',
  env: { FLYBRIDGE_FIREFOX: realpathSync(firefox as string), FLYBRIDGE_GECKODRIVER: geckodriver as string },
});
