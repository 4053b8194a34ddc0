import type { LaunchOptions } from '@playwright/test';

/** The Chromium that `FLYBRIDGE_BROWSER` names, else Playwright's own. It makes no requests of its own. */
export const launchOptions: LaunchOptions = {
  executablePath: process.env.FLYBRIDGE_BROWSER,
  args: ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
};
