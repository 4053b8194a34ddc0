import { accessSync, constants, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { attempt, fail, root } from './run.js';
import { toolScript } from './tools.js';

const SETTING = 'FLYBRIDGE_BROWSER';
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
/** The same Chromium without a browser's windows, which opens a page with far less work. */
const HEADLESS_SHELL = 'chromium-headless-shell';
/** A download that is blocked, not refused, must not hold up the next way of getting a browser. */
const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

/**
 * Finds or installs a Chromium, and returns the environment that tells the tests where it is.
 * @returns {NodeJS.ProcessEnv}
 */
export function ensureBrowser() {
  const chosen = process.env[SETTING];
  if (chosen && !isProgram(chosen)) fail(`${SETTING} names ${chosen}, which is not a program.`);
  const browser = chosen || onPath() || fromPlaywright() || fromDebian();
  if (browser) return { [SETTING]: browser, FLYBRIDGE_HEADLESS_SHELL: chosen ? undefined : onPath([HEADLESS_SHELL]) };
  return fail(
    'The browser tests need Chromium, and none could be installed. Install Chromium or Chrome ' +
      `(on Debian: sudo apt-get install chromium) so that it is on PATH, or set ${SETTING} to its full path.`,
  );
}

/**
 * @param {string[]} [names]
 * @returns {string | undefined}
 */
function onPath(names = NAMES) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
}

/** @returns {string | undefined} */
function fromPlaywright() {
  const path = createRequire(join(root, 'e2e/'))('@playwright/test').chromium.executablePath();
  if (!existsSync(path)) {
    console.error("No Chromium is on PATH. Trying Playwright's download…");
    attempt(process.execPath, [toolScript('playwright'), 'install', '--no-shell', 'chromium'], {
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
  }
  // The download brings none of the system's libraries, and is of no use without them.
  const runs = existsSync(path) && (process.platform !== 'linux' || attempt(path, ['--version']));
  return runs ? path : undefined;
}

/** @returns {string | undefined} */
function fromDebian() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return undefined;
  console.error("Installing Debian's chromium packages…");
  attempt('apt-get', ['update', '-qq']);
  // One at a time, since not every release has the second.
  for (const name of ['chromium', HEADLESS_SHELL])
    attempt('apt-get', ['install', '-y', '-qq', name], { env: { DEBIAN_FRONTEND: 'noninteractive' } });
  return onPath();
}

/**
 * @param {string} path
 * @returns {boolean}
 */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
