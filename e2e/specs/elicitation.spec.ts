import { expect, TestRegistry, test } from '@flybridge/driver';

const doing = (...steps) => ({ scenario: { on: { go: steps } } });
const elicit = (params, background) => ({
  request: 'elicitation/create',
  background,
  params: { message: 'Tell me more', ...params },
});
const answers = (sandbox) => expect.poll(() => sandbox.answers('elicitation/create').map(({ result }) => result));
const dialogOf = (page) => page.getByRole('dialog', { name: 'Question from scenario-agent' });

test.use({ timezoneId: 'Europe/Berlin' });

test('a form is built from the schema, validated, and kept in the conversation', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const properties = {
    name: { type: 'string', title: 'Branch', pattern: '^[a-z]+$' },
    mail: { type: 'string', title: 'Mail', format: 'email' },
    when: { type: 'string', title: 'When', format: 'date-time' },
    count: { type: 'integer', title: 'Count', minimum: 1, default: 3 },
    push: { type: 'boolean', title: 'Push' },
    way: {
      type: 'string',
      title: 'Way',
      oneOf: [
        { const: 'm', title: 'Merge' },
        { const: 'r', title: 'Rebase' },
      ],
    },
    day: { type: 'string', title: 'Day', enum: ['1', '2', '3', '4', '5', '6', '7'] },
    tags: { type: 'array', title: 'Tags', items: { type: 'string', enum: ['x', 'y'] }, maxItems: 1 },
    future: { type: 'colour' },
  };
  await open(
    doing(elicit({ mode: 'form', requestedSchema: { type: 'object', properties, required: ['name', 'way'] } })),
  );
  await app.prompt('go');
  const dialog = dialogOf(page);
  await expect(dialog).toContainText('Tell me more');
  await expect(app.message).toBeFocused();
  for (const [label, value] of Object.entries({ Branch: 'Fix!', Mail: 'me', Count: '0', When: '2026-07-01T12:00' }))
    await dialog.getByLabel(label).fill(value);
  for (const name of ['x', 'y']) await dialog.getByRole('checkbox', { name, exact: true }).check();
  await app.button('Submit').click();
  await expect(dialog).toContainText(/must match.*e-mail address.*at least 1.*is required.*at most 1/);
  await expect(dialog.getByLabel('Branch')).toBeFocused();

  for (const [label, value] of Object.entries({ Branch: 'fix', Mail: '', Count: '2' }))
    await dialog.getByLabel(label).fill(value);
  await dialog.getByRole('checkbox', { name: 'x', exact: true }).uncheck();
  await dialog.getByLabel('Rebase').check();
  await dialog.getByLabel('Day').selectOption('7');
  await page.reload();
  await app.button('Submit').click();
  await answers(sandbox).toEqual([
    {
      action: 'accept',
      content: {
        name: 'fix',
        when: '2026-07-01T10:00:00.000Z',
        count: 2,
        push: false,
        way: 'r',
        day: '7',
        tags: ['y'],
      },
    },
  ]);
  await expect(app.log).toContainText(/You answered “Tell me more”.*Way: Rebase/s);
});

test('a URL shows its host, and nothing is opened or fetched without consent', async ({
  app,
  open,
  page,
  context,
  sandbox,
}) => {
  const site = await TestRegistry.start();
  const { host } = new URL(site.url);
  const visit = (elicitationId) => elicit({ mode: 'url', url: site.url, elicitationId });
  await open(
    doing(visit('first'), visit('second'), { notify: 'elicitation/complete', params: { elicitationId: 'second' } }),
  );
  await app.prompt('go');
  await expect(dialogOf(page).locator('strong')).toHaveText(host);
  await app.button('Decline').click();
  await expect(app.log).toContainText('You declined');
  expect(site.requests).toEqual([]);

  const [tab] = await Promise.all([context.waitForEvent('page'), app.button(`Open ${host}`).click()]);
  await expect(tab).toHaveURL(site.url);
  expect(await tab.evaluate(() => window.opener)).toBeNull();
  await answers(sandbox).toEqual([{ action: 'decline' }, { action: 'accept' }]);
  await expect(page.getByText(`The step at ${host} is complete.`)).toBeVisible();
  site.close();
});

test('$/cancel_request withdraws a question', async ({ app, open, page, sandbox }) => {
  await open(
    doing(
      elicit({ mode: 'form', requestedSchema: {} }, true),
      { untilFile: '$CWD/now' },
      { notify: '$/cancel_request', params: { requestId: 0 } },
      { until: 'cancel' },
    ),
  );
  await app.prompt('go');
  await expect(dialogOf(page)).toBeVisible();
  sandbox.write('now');
  await expect(dialogOf(page)).toBeHidden();
  await app.expectState('working');
  await answers(sandbox).toEqual([{ action: 'cancel' }]);
});
