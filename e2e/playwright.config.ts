import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { leanBrowser } from './specs/lean-browser.ts';

export default defineConfig({
  fullyParallel: true,
  // A test leaves its core idle between two looks at the page, and more workers take that up.
  workers: availableParallelism() + 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  outputDir: '../test-results',
  // Waits end as soon as their condition holds. These limits only keep a broken test from hanging on a busy machine.
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions: leanBrowser(),
    viewport: { width: 1440, height: 900 },
    // Without a GPU, a spinner has the processor draw sixty frames a second.
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
  },
  projects: [
    { name: 'package', testDir: 'package', timeout: 600_000, workers: 1 },
    { name: 'page', testDir: 'specs' },
    { name: 'agents', testDir: 'agents', timeout: 300_000, expect: { timeout: 90_000 }, workers: 1 },
    { name: 'browsers', testDir: 'browsers', timeout: 180_000, expect: { timeout: 60_000 }, workers: 1 },
    { name: 'hosting', testDir: 'hosting', timeout: 180_000, workers: 2 },
  ],
});
