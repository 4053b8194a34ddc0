import { launchOptions, test } from '@flybridge/driver';
import type { LaunchOptions } from '@playwright/test';

/**
 * Each test has a context of its own, for which Chromium opens a window. It would draw the address bar's hidden pop-ups
 * in a renderer of their own, and start a spare one. That is a quarter of a test's work, and no page sees any of it.
 */
const UNSEEN_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];

/** Chromium heeds only the last `--disable-features`, so ours repeats Playwright's. A test checks that none is missing. */
const PLAYWRIGHT_FEATURES = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'msEdgeUpdateLaunchServicesPreferredVersion',
  'msForceBrowserSignIn',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'TcpPortRandomizationWin',
  'ThirdPartyStoragePartitioning',
];

/** A name for this machine. A browser trusts loopback, so only a name makes a context that is really insecure. */
export const INSECURE_HOST = 'devbox.test';

/** Flags of a spec's own would cost it new workers and browsers, so every browser knows that name. */
const RESOLVING = [`--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1`, '--no-proxy-server'];

/** The tests' Chromium, with these flags too. The benchmark measures one with nothing taken out. */
function wholeBrowser(...args: string[]): LaunchOptions {
  const disabled = `--disable-features=${[...PLAYWRIGHT_FEATURES, ...UNSEEN_FEATURES].join()}`;
  return { ...launchOptions, args: [...(launchOptions.args ?? []), disabled, ...RESOLVING, ...args] };
}

/** On cores that are full, each further process and thread only adds work. The last feature is Playwright's own. */
const FEWER_THREADS = [
  '--disable-gpu',
  '--in-process-gpu',
  '--num-raster-threads=1',
  '--js-flags=--single-threaded-gc',
  '--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface',
];

/** For the tests that need nothing of a browser but its pages: Chromium's headless shell, where that is installed. */
export function leanBrowser(): LaunchOptions {
  const executablePath = process.env.FLYBRIDGE_HEADLESS_SHELL;
  return executablePath ? { ...wholeBrowser(...FEWER_THREADS), executablePath } : wholeBrowser();
}

/** For the tests of notifications, the microphone and installing, which the headless shell has not. */
export const testInWholeBrowser = test.extend({ launchOptions: wholeBrowser('--use-fake-device-for-media-stream') });
