import type { Locator, Page } from '@playwright/test';

/** Parts of the page that the public page model uses without offering them. */

export function panelTab(page: Page, name: string): Locator {
  return page.getByRole('tablist', { name: 'Side panel' }).getByRole('tab', { name });
}

export function drawnDiffs(scope: Locator): Locator {
  return scope.locator('.diff[data-state="shown"] .monaco-diff-editor');
}
