import { launchOptions, test } from '@flybridge/driver';
import type { LaunchOptions } from '@playwright/test';

/** A name for this machine. A browser trusts loopback, so only a name makes a context that is really insecure. */
export const INSECURE_HOST = 'devbox.test';

/** Flags of a spec's own would cost it new workers and browsers, so every browser knows that name. */
const RESOLVING = [`--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1`, '--no-proxy-server'];

/** The tests' Chromium, with these flags too. */
function wholeBrowser(...args: string[]): LaunchOptions {
  return { ...launchOptions, args: [...(launchOptions.args ?? []), ...RESOLVING, ...args] };
}

/** On cores that are full, each further process and thread only adds work. */
const FEWER_THREADS = [
  '--disable-gpu',
  '--in-process-gpu',
  '--num-raster-threads=1',
  '--js-flags=--single-threaded-gc',
];

/** For the tests that need nothing of a browser but its pages: Chromium's headless shell, where that is installed. */
export function leanBrowser(): LaunchOptions {
  const executablePath = process.env.FLYBRIDGE_HEADLESS_SHELL;
  return executablePath ? { ...wholeBrowser(...FEWER_THREADS), executablePath } : wholeBrowser();
}

/** For the tests of notifications, the microphone and installing, which the headless shell has not. */
export const testInWholeBrowser = test.extend({ launchOptions: wholeBrowser('--use-fake-device-for-media-stream') });
