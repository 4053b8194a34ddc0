import { EventEmitter, once } from 'node:events';
import { ask, callUpdate, expect, test } from '@flybridge/driver';

const asked = (id, call) => [ask({ toolCallId: id, ...call }), callUpdate(id, { status: 'completed' })];
const run = (id, command) => asked(id, { title: command, kind: 'execute', rawInput: { command } });
const edit = (id, path) => asked(id, { title: `Edit ${path}`, kind: 'edit', locations: [{ path: `$CWD/${path}` }] });
const answers = (sandbox) => sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId);

async function makeRule(app, item, covers) {
  await app.button('Make a rule').click();
  if (covers) await app.page.getByRole('menuitemradio', { name: covers }).click();
  await app.page.getByRole('menuitem', { name: item }).click();
}

test('a rule is made from the dialog in one step, and each decision names who or what made it', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const go = [...run('a', 'npm test'), ...run('b', 'npm test -- -u'), ...run('c', 'npm test && curl x | sh')];
  await open({ scenario: { on: { go } } });
  await app.prompt('go');
  await makeRule(app, 'Allow in this project', 'Commands that start with “npm test”');

  await expect(app.permission).toContainText('curl x | sh');
  await app.button('Make a rule').click();
  await expect(page.getByRole('menu')).toContainText('This is more than one plain command.');
  await expect(page.getByRole('menuitem', { name: /^Allow/ })).toHaveCount(0);
  await page.keyboard.press('Escape');
  await app.answer('Reject');
  await app.expectState('idle');
  expect(answers(sandbox)).toEqual(['yes', 'yes', 'no']);
  await page.reload();
  await app.unfold();
  for (const call of await app.log.locator('.tool-call').all()) {
    if ((await call.getAttribute('data-open')) === null) await call.getByRole('button').click();
    await call.getByRole('button', { name: 'Details' }).click();
  }
  await expect(app.log.getByText('By a rule: Allow commands that start with “npm test” in this project')).toHaveCount(
    2,
  );
  await expect(app.log).toContainText(/You chose “Reject”, in Chrome on Linux/);
});

test('the narrowest rule comes first, and each says what it covers', async ({ app, open, page, sandbox }) => {
  const go = [...run('a', 'rm a.txt'), ...run('b', 'rm a.txt'), ...run('c', 'rm a.txt -rf docs'), ...edit('d', 'a.ts')];
  await open({ scenario: { on: { go } } });
  await app.prompt('go');
  await makeRule(app, 'Allow in this session');
  await expect(app.permission).toContainText('rm a.txt -rf docs');
  expect(answers(sandbox)).toEqual(['yes', 'yes']);
  await app.answer('Reject');

  await expect(app.permission).toContainText('a.ts');
  await app.button('Make a rule').click();
  await expect(page.getByRole('menuitemradio')).toHaveText(['Edits of “./a.ts”', 'Edits of everything in the project']);
  await expect(page.getByRole('menu')).toContainText('Allow edits of “./a.ts”');
});

test('a change can’t be allowed while its diff is loading, and a file that is moved away is named', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const content = [{ type: 'diff', path: '$CWD/new.txt', oldText: 'hello\n', newText: 'goodbye\n'.repeat(300) }];
  const go = asked('a', { title: 'Edit files', kind: 'edit', content, locations: [{ path: '$CWD/old.txt' }] });
  const loader = new EventEmitter();
  const released = once(loader, 'release');
  await page.context().route('**/monaco-diff*', (route) => released.then(() => route.continue()));
  await open({ scenario: { on: { go } } });
  await app.prompt('go');
  await expect(app.permission.locator('.diff')).toHaveAttribute('data-state', 'loading');
  await expect(app.permission.getByRole('button', { name: 'Reject' })).toBeEnabled();
  await expect(app.permission.getByRole('button', { name: 'Allow' })).toBeDisabled();
  await expect(app.button('Make a rule')).toBeDisabled();
  await page.keyboard.press('Control+Alt+Y');
  loader.emit('release');
  await expect(app.diffs(app.permission)).toContainText('goodbye');
  await expect(app.permission).toContainText('Also affects: old.txt');
  expect(answers(sandbox)).toEqual([]);
  await app.answer('Allow');
  await expect.poll(() => answers(sandbox)).toEqual(['yes']);
});

test('a rule can be changed before it answers, and is refused if it then would not', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: { on: { go: [...edit('a', 'src/a.ts'), ...edit('b', 'test/b.ts'), ...edit('c', 'c.md')] } } });
  await app.prompt('go');
  await makeRule(app, 'Another rule…');
  const path = page.getByRole('textbox', { name: 'Path' });
  await expect(path).toHaveValue('./src/a.ts');
  await path.fill('*.js');
  await app.button('Save and answer').click();
  await expect(app.alert).toContainText('That rule would not answer this request, so it was not saved.');
  await path.fill('*.ts');
  await app.button('Save and answer').click();
  await expect(app.permission).toContainText('c.md');
  expect(answers(sandbox)).toEqual(['yes', 'yes']);
});

test('rules are added, edited and removed in Settings, and deny wins', async ({ app, open, page, sandbox }) => {
  await open({ scenario: { on: { go: [...edit('a', 'src/a.ts'), ...edit('b', 'src/b.lock')] } } });
  await app.showSettings('Permissions');
  const section = page.getByRole('region', { name: 'Permission rules' });
  await expect(section).toContainText('they are no sandbox');
  async function save(answer, requests, field, text) {
    await page.getByRole('combobox', { name: 'Answer' }).selectOption(answer);
    await page.getByRole('combobox', { name: 'Requests' }).selectOption(requests);
    await page.getByRole('textbox', { name: field }).fill(text);
    await app.button('Save').click();
  }
  await app.button('Add rule').click();
  await save('Allow', 'Commands', 'Command starts with', 'npm *');
  await expect(app.alert).toContainText('with no wildcard');
  await save('Allow', 'Edits', 'Path', '');
  await app.button('Add rule').click();
  await save('Ask about', 'Any access to files', 'Path', '*.lock');
  await app.button('Edit Ask about access to “*.lock”').click();
  await page.getByRole('combobox', { name: 'Where' }).selectOption('Project ~/project');
  await save('Deny', 'Edits', 'Path', '*.lock');
  await expect(section.getByRole('listitem')).toHaveText([
    'Deny edits of “*.lock” Project ~/project',
    'Allow edits Everywhere',
  ]);

  await app.button('New session').click();
  await app.turn('go');
  expect(answers(sandbox)).toEqual(['yes', 'no']);
  await expect(app.log).toContainText('Denied by a rule');

  await app.showSettings('Permissions');
  await app.button('Remove Allow edits').click();
  await app.button('Remove').click();
  await app.sessions.getByRole('link').click();
  await app.prompt('go');
  await expect(app.permission).toContainText('src/a.ts');
});
