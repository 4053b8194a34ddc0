import { launchOptions } from '@flybridge/driver';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  outputDir: '../test-results',
  // Waits end as soon as their condition holds. These limits only keep a broken test from hanging on a busy machine.
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: { launchOptions, viewport: { width: 1440, height: 900 }, screenshot: 'only-on-failure' },
  projects: [
    { name: 'page', testDir: 'specs' },
    { name: 'package', testDir: 'package', timeout: 600_000, workers: 1 },
    { name: 'agents', testDir: 'agents', timeout: 300_000, expect: { timeout: 90_000 }, workers: 1 },
    { name: 'hosting', testDir: 'hosting', timeout: 180_000 },
  ],
});
