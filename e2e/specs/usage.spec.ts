import { join } from 'node:path';
import { expect, SocketSession, selectOption, test, update } from '@flybridge/driver';
import { DatabaseSync } from '@photostructure/sqlite';
import { expectAccessible } from './accessible.ts';

test.use({ timezoneId: 'Asia/Kathmandu' });

const rows = (page) => page.getByRole('table').locator('tbody tr');
const cells = (page) =>
  expect.poll(() =>
    rows(page).evaluateAll((all) => all.map((row) => [...row.cells].slice(0, -1).map((cell) => cell.textContent))),
  );

test('usage is summed as turns end, and what an agent does not report is unknown', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const cost = (amount, currency) => update('usage_update', { used: 1, size: 9, cost: { amount, currency } });
  const reply = { reply: { stopReason: 'end_turn', usage: { totalTokens: 300, inputTokens: 200, outputTokens: 100 } } };
  const opened = { reply: { sessionId: '$SESSION', configOptions: [selectOption('model', 'model', 'big', ['big'])] } };
  await open({
    scenario: {
      on: { 'session/new': [opened], dollars: [cost(1.5, 'USD'), reply], credits: [cost(4, 'credits'), reply] },
    },
  });
  await page.getByRole('link', { name: 'Usage' }).click();
  await expect(page.getByText('No turns in the last 30 days')).toBeVisible();

  const blog = sandbox.write('../blog/a').replace(/\/a$/, '');
  await (await SocketSession.draft(sandbox, undefined, blog)).turn('silent');
  const totals = page.getByRole('group', { name: 'Totals' }).getByRole('button');
  await expect(totals).toHaveText(['Tokens Unknown Not reported', 'Cost Unknown Not reported', /^Time .*s 1 turn$/]);

  for (const prompt of ['dollars', 'credits']) await (await SocketSession.draft(sandbox)).turn(prompt);
  await expect(totals).toHaveText([
    'Tokens ≥ 600 Incomplete for 1 of 3 turns',
    /Cost \(credits\) ≥ 4 credits/,
    /Cost \(USD\) ≥ \$1.50/,
    /3 turns/,
  ]);
  await app.button('Project').click();
  await page.reload();
  await cells(page).toEqual([
    ['project', '2', '600', '4 credits', '$1.50'],
    ['blog', '1', 'Unknown', 'Unknown', 'Unknown'],
  ]);
  await expect(page.getByRole('figure')).toContainText('Plus an unknown amount');
  await expectAccessible(page);
  await app.button('Model').click();
  await expect(rows(page).getByRole('rowheader')).toHaveText(['BIG']);
});

test('a day ends at the reader’s midnight', async ({ app, open, page, sandbox }) => {
  await open({ scenario: {} });
  for (const prompt of ['one', 'two']) await app.turn(prompt);
  const [day, offset] = [24 * 3_600_000, 5.75 * 3_600_000];
  const midnight = Math.floor((Date.now() + offset) / day) * day - offset - day;
  await sandbox.restart('SIGTERM', () => {
    const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'));
    db.prepare('UPDATE turn_usage SET at = ? - (rowid = (SELECT min(rowid) FROM turn_usage))').run(midnight);
    db.close();
  });
  await page.getByRole('link', { name: 'Usage' }).click();
  const name = (at) =>
    new Date(at).toLocaleDateString('en', { month: 'short', day: 'numeric', timeZone: 'Asia/Kathmandu' });
  await expect(rows(page).getByRole('rowheader')).toHaveText([name(midnight), name(midnight - 1)]);
});
