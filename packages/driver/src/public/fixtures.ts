import {
  test as base,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  type TestType,
} from '@playwright/test';
import { type Bridge, type BridgeOptions, startBridge } from './bridge.ts';
import { FlybridgePage } from './flybridge-page.ts';
import { type Recording, record } from './recorder/recording.ts';

/** A long test's video takes a while to encode, which must not count against the test. */
const ENCODING_TIMEOUT_MS = 10 * 60_000;

/** For `test.use`, or `use` in a config. */
export interface FlybridgeOptions {
  bridgeOptions: BridgeOptions;
}

export interface FlybridgeFixtures {
  /** A bridge for this test alone. If the test fails, its log is attached to the report. */
  bridge: Bridge;
  /** The page, signed in to `bridge`, with the agent started. */
  app: FlybridgePage;
  /** A recording of `app`, which is attached to the report. It needs ffmpeg. */
  recording: Recording;
}

export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & FlybridgeOptions & FlybridgeFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
> = base.extend<FlybridgeOptions & FlybridgeFixtures>({
  bridgeOptions: [{}, { option: true }],
  bridge: async ({ bridgeOptions }, use, testInfo) => {
    const bridge = await startBridge(bridgeOptions);
    await use(bridge);
    await bridge.close();
    if (testInfo.status !== testInfo.expectedStatus)
      await testInfo.attach('flybridge.log', { body: bridge.log, contentType: 'text/plain' });
  },
  app: async ({ bridge, page }, use) => {
    const app = new FlybridgePage(page);
    await app.open(bridge.link);
    await use(app);
  },
  recording: [
    async ({ app }, use, testInfo) => {
      const path = testInfo.outputPath('recording.mp4');
      const recording = await record(app.page, path);
      await use(recording);
      await recording.stop();
      await testInfo.attach('recording', { path, contentType: 'video/mp4' });
    },
    { timeout: ENCODING_TIMEOUT_MS },
  ],
});
