export * from './browser.ts';
export * from './fixtures.ts';
export * from './flybridge-page.ts';
export * from './node.ts';
