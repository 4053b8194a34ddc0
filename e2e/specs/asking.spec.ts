import { ask, call, callUpdate, expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const PLAN = `# Fix the login redirect

After signing in, users land on the start page, because \`src/auth.ts\` drops the \`next\` parameter.

## Steps

1. Keep \`next\` through the **OAuth** round trip.
1. Accept only paths on this origin.
1. Drop the sessions table.

\`\`\`ts
const target = safePath(query.next) ?? '/';
\`\`\`

<img src=x onerror=alert(1)>`;

const doing = (...steps) => ({ scenario: { on: { go: steps } } });
const PLANNING = doing(
  ask({ toolCallId: 'p', title: 'Implement this plan?', kind: 'switch_mode', rawInput: { plan: PLAN } }),
);
const COMMAND = { toolCallId: 'c', title: 'npm publish', kind: 'execute', rawInput: { command: 'npm publish' } };

const choice = (name, description, preview) => ({
  const: name,
  title: name,
  description,
  _meta: { '_claude/askUserQuestionOption': { preview } },
});
const form = (properties, required = []) => ({
  request: 'elicitation/create',
  params: { mode: 'form', message: 'Please answer.', requestedSchema: { type: 'object', properties, required } },
});
const ASKING = doing(
  form({
    question_0: {
      type: 'string',
      title: 'Database',
      description: 'Which database should the shop use?',
      oneOf: [
        choice('SQLite', 'One file, and nothing to run', "const db = open('shop.db');"),
        choice('Postgres', 'A server, for many writers', "const db = new Pool({\n  host: 'db',\n  max: 10,\n});"),
      ],
    },
    question_0_custom: { type: 'string', title: 'Other' },
    question_1: {
      type: 'array',
      title: 'Extras',
      description: 'Which extras do you want?',
      items: { anyOf: [choice('Backups', 'Every night'), choice('Metrics', 'For Prometheus')] },
    },
    question_1_custom: { type: 'string', title: 'Other' },
  }),
);
const dialogOf = (page) => page.getByRole('dialog', { name: 'Question from scenario-agent' });
const replies = (sandbox) => expect.poll(() => sandbox.answers('elicitation/create').map(({ result }) => result));

/** Checks both colour schemes, and leaves a picture of each. */
async function look(page, name) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page, '.request');
    await page.screenshot({ path: test.info().outputPath(`${name}-${colorScheme}.png`) });
  }
}

test('a plan is a document, whose comments outlast a reload and are sent with their quotes', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.write('src/auth.ts', 'export {};\n');
  await open(PLANNING);
  await app.prompt('go');
  const plan = app.permission.getByRole('article', { name: 'Plan' });
  await expect(plan.getByRole('heading', { name: 'Fix the login redirect' })).toBeVisible();
  await expect(plan.getByRole('link', { name: 'src/auth.ts' })).toBeVisible();
  await expect(plan.locator('img')).toHaveCount(0);
  await expect(page.getByRole('heading', { name: 'Steps' })).toHaveCount(1);

  await plan.getByRole('button', { name: /Comment on “3. Drop/ }).click();
  await page.keyboard.type('Keep the table.');
  await plan.getByText('OAuth').selectText();
  await plan.getByRole('button', { name: /Comment on “1. Keep/ }).click();
  await page.keyboard.type('SAML too.');
  await plan.getByRole('button', { name: /Comment on “Steps/ }).press('Enter');
  await page.keyboard.press('Escape');
  await app.permission.getByRole('textbox', { name: 'Reason for rejecting' }).fill('Add a test.');
  await page.reload();
  await expect(plan.getByRole('textbox')).toHaveCount(2);
  await look(page, 'plan');

  await app.button('Send 2 comments').click();
  await expect
    .poll(() => sandbox.prompts())
    .toEqual([
      'go',
      'Revise the plan with these comments.\n\n> OAuth\n\nSAML too.\n\n> 3. Drop the sessions table.\n\nKeep the table.\n\nOverall: Add a test.',
    ]);
  await app.expectState('idle');
  await expect(app.log.getByRole('heading', { name: 'Steps' })).toBeVisible();
  await expect(app.log).toContainText('Rejected');
  await page.screenshot({ path: test.info().outputPath('after.png') });
});

test('a reason is sent by Enter, and by the keys that reject', async ({ app, open, page, sandbox }) => {
  await open(doing(ask(COMMAND), { until: 'cancel' }));
  const reason = app.permission.getByRole('textbox', { name: 'Reason for rejecting' });
  for (const keys of ['Enter', 'Control+Alt+N']) {
    await app.prompt('go');
    await expect(app.button('Reject')).toBeEnabled();
    await expect(reason).not.toBeFocused();
    await page.screenshot({ path: test.info().outputPath('command.png') });
    await reason.fill(`Not yet, ${keys}`);
    await reason.press(keys);
    await expect.poll(() => sandbox.prompts().at(-1)).toBe(`Not yet, ${keys}`);
    await app.expectState('idle');
  }
  expect(sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId)).toEqual([
    'no',
    'no',
  ]);
  await expect(app.log).not.toContainText('Stopped.');
});

test('a call that is announced after its request changes neither the title nor the open menu', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const rawInput = { url: 'https://example.com' };
  await open(
    doing(
      ask({ toolCallId: 'f', title: 'Fetch example.com', kind: 'fetch', rawInput }, true),
      { untilFile: '$CWD/announce' },
      call('f', { title: 'webfetch', kind: 'fetch', rawInput: {} }),
      callUpdate('f', { title: 'webfetch', rawInput: { ...rawInput, format: 'markdown' } }),
      { until: 'cancel' },
    ),
  );
  await app.prompt('go');
  await app.button('Make a rule').click();
  await expect(page.getByRole('menu')).toBeVisible();
  sandbox.write('announce');
  await expect(app.permission).toContainText('markdown');
  await expect(app.permission.getByRole('heading')).toHaveText('Fetch example.com');
  await expect(page.getByRole('menuitem').first()).toBeEnabled();
});

test('questions come one at a time, and are answered by number keys', async ({ app, open, page, sandbox }) => {
  await open(ASKING);
  await app.prompt('go');
  const dialog = dialogOf(page);
  await expect(dialog.getByRole('heading')).toHaveText('Which database should the shop use?');
  await expect(app.button('Submit')).toHaveCount(0);
  await page.keyboard.press('2');
  await expect(page.getByRole('textbox', { name: 'Message' })).toHaveValue('2');
  await expect(app.button('Next')).toBeDisabled();

  await page.keyboard.press('Control+Alt+Y');
  await page.keyboard.press('2');
  await expect(dialog.getByRole('figure')).toContainText('new Pool');
  await look(page, 'first');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('heading')).toHaveText('Which extras do you want?');
  // With nothing chosen, a second Enter sends nothing.
  await page.keyboard.press('Enter');
  await page.keyboard.type('1223Top 2 logs');
  await page.reload();
  await expect(dialog.getByRole('checkbox', { name: 'Backups' })).toBeChecked();
  await look(page, 'second');
  await dialog.getByRole('textbox').press('Enter');
  await replies(sandbox).toEqual([
    { action: 'accept', content: { question_0: 'Postgres', question_1: ['Backups'], question_1_custom: 'Top 2 logs' } },
  ]);
  await expect(app.log).toContainText(/shop use\?\s*Postgres.*do you want\?\s*Backups, Top 2 logs/);
  await page.screenshot({ path: test.info().outputPath('after.png') });
});

test('a secret is hidden and never saved, and is asked for again after a reload', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const key = { type: 'string', title: 'Your key?', _meta: { codex: { isSecret: true } } };
  await open(doing(form({ key, name: { type: 'string', title: 'Its name?', _meta: { codex: {} } } }, ['key', 'name'])));
  await app.prompt('go');
  const field = dialogOf(page).getByLabel('Your answer');
  await expect(field).toHaveAttribute('type', 'password');
  await field.fill('swordfish');
  await app.button('Next').click();
  await field.fill('ci');
  expect(await page.evaluate(() => JSON.stringify([sessionStorage, localStorage]))).not.toContain('swordfish');
  await page.reload();
  await app.button('Submit').click();
  await expect(dialogOf(page).getByRole('heading')).toHaveText('Your key?');
  await field.fill('swordfish');
  await app.button('Next').click();
  await app.button('Submit').click();
  await replies(sandbox).toEqual([{ action: 'accept', content: { key: 'swordfish', name: 'ci' } }]);
  await expect(app.log).toContainText('The answer is secret');
  await expect(app.log).not.toContainText('swordfish');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  test('a plan is commented on with a finger, and its buttons stay in view', async ({ app, open, page, sandbox }) => {
    await open(PLANNING);
    await app.prompt('go');
    await app.permission.getByRole('button', { name: /Comment on “Steps/ }).tap();
    await page.keyboard.type('Fewer.');
    await expect(app.button('Allow')).toBeInViewport({ ratio: 1 });
    await look(page, 'plan');
    await page.setViewportSize({ width: 844, height: 390 });
    await expect(app.button('Allow')).toBeInViewport({ ratio: 1 });
    await app.button('Enlarge').tap();
    await expect
      .poll(async () => (await page.locator('.permission-details').boundingBox()).height)
      .toBeGreaterThan(150);
    await page.screenshot({ path: test.info().outputPath('on-its-side.png') });
    await app.button('Send 1 comment').tap();
    await expect.poll(() => sandbox.prompts().at(-1)).toContain('> ## Steps\n\nFewer.');
  });

  test('a question can be skipped', async ({ app, open, page, sandbox }) => {
    await open(ASKING);
    await app.prompt('go');
    await dialogOf(page).getByRole('radio', { name: 'SQLite' }).tap();
    await expect(app.button('Next')).toBeInViewport({ ratio: 1 });
    await look(page, 'question');
    await app.button('Next').tap();
    await app.button('Skip and submit').tap();
    await replies(sandbox).toEqual([{ action: 'accept', content: { question_0: 'SQLite' } }]);
    await expect(app.log).toContainText(/do you want\?\s*Skipped/);
  });
});
