import { expect, test } from '@flybridge/driver';

test('a turn’s time is right on a device whose clock is an hour ahead of the bridge’s', async ({ app, open, page }) => {
  await page.clock.setSystemTime(Date.now() + 3_600_000);
  await open({ scenario: { on: { go: [{ until: 'forever' }] } } });
  await app.prompt('go');
  await expect(page.locator('.activity')).toHaveText(/^Working · \d+ s$/);
  await expect(page.getByRole('navigation', { name: 'Sessions' }).getByText('now', { exact: true })).toBeAttached();
});
