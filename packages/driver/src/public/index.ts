/** `flybridge/playwright`. All that is named here is a promise to users. */

export { expect } from '@playwright/test';
export { type Bridge, type BridgeOptions, startBridge } from './bridge.ts';
export type { DiffLines } from './drawn-text.ts';
export { type FlybridgeFixtures, type FlybridgeOptions, test } from './fixtures.ts';
export { FlybridgePage, type TurnOptions, type WaitOptions } from './flybridge-page.ts';
export { type Recording, record } from './recorder/recording.ts';
