import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@flybridge/driver';
import type { Page } from '@playwright/test';
import type { Result } from 'axe-core';

declare const axe: typeof import('axe-core');

const AXE_SCRIPT = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** What axe finds on the page, or in the part that `selector` names. It is loaded once for each document. */
export async function axeViolations(page: Page, selector = 'html'): Promise<Result[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${readFileSync(AXE_SCRIPT, 'utf8')};0`);
  // What passes need not be described.
  return page.evaluate(async (part) => (await axe.run(part, { resultTypes: ['violations'] })).violations, selector);
}

export async function expectAccessible(page: Page, selector?: string): Promise<void> {
  const serious = (await axeViolations(page, selector)).filter(
    ({ impact }) => impact === 'serious' || impact === 'critical',
  );
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
  ).toEqual([]);
}
