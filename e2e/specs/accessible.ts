import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@flybridge/driver';
import type { Page } from '@playwright/test';

export async function expectAccessible(page: Page): Promise<void> {
  // The legacy mode opens no second page, which only frames of other origins need. What passes need not be described.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await axe.analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
  ).toEqual([]);
}
