import { join } from 'node:path';
import { ask, editing, expect, selectOption, test, update } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const GIT_STATE = 'git status --porcelain; git stash list; git branch --show-current';

test('a session in a worktree is set up, checked, committed, applied and removed', async ({ app, open, sandbox }) => {
  sandbox.commit({ 'a.txt': 'old\n', '.gitignore': '.env\nbuilt\n' });
  sandbox.write('.env', 'KEY=1\n');
  sandbox.write('draft.txt', 'mine\n');
  await open({ scenario: { on: { 'Mend the cart': editing('cat built draft.txt > a.txt', 'a.txt') } } });
  await app.pick('Where', 'Worktree');
  await app.page.getByLabel('Set-up command').fill('cp .env built');
  await app.turn('Mend the cart');
  await expect(app.log).toContainText('Set up the worktree');
  await expect(app.diffs(app.changedFile('a.txt'))).toContainText('KEY=1');
  await expect(app.sessions.getByRole('heading')).toHaveText(['project']);
  expect(sandbox.read('a.txt')).toBe('old\n');

  await app.page.getByRole('button', { name: /^Worktree .*mend-the-cart/ }).click();
  const dialog = app.page.getByRole('dialog', { name: 'Worktree', exact: true });
  await expect(dialog).toContainText('1 file to apply');
  await dialog.getByLabel('Check command').fill('grep mine a.txt');
  await press(dialog, 'Run check');
  await expect(dialog).toContainText('Passed');
  await expectAccessible(app.page);
  await app.page.keyboard.press('Escape');
  await press(app.changedFile('a.txt'), 'Revert file');
  await expect(app.changedFile('a.txt')).toBeHidden();
  await app.page.getByRole('button', { name: /^Worktree / }).click();
  await expect(dialog).toContainText('Out of date');
  await app.page.keyboard.press('Escape');
  await app.button('Undo').click();
  await expect(app.changedFile('a.txt')).toBeVisible();
  await app.page.getByRole('button', { name: /^Worktree / }).click();
  await expect(dialog).toContainText('Passed');
  await press(dialog, 'Remove…');
  const removal = app.page.getByRole('dialog', { name: 'Remove the worktree?' });
  await expect(removal).toContainText('changes to 1 file that have not been applied');
  await press(removal, 'Cancel');
  await app.page.keyboard.press('Escape');
  await app.button('Commit').click();
  const commit = app.page.getByRole('dialog', { name: 'Commit' });
  await commit.getByLabel('Commit message').fill('Mend the cart');
  await press(commit, 'Commit');
  await expect(commit).toBeHidden();
  await app.page.getByRole('button', { name: /^Worktree / }).click();
  expect(sandbox.shell('git log --all --format=%s -1')).toBe('Mend the cart\n');

  sandbox.write('a.txt', 'theirs\n');
  await press(dialog, 'Apply to main checkout');
  const conflict = app.page.getByRole('dialog', { name: 'Conflicts in 1 file' });
  await expect(app.diffs(conflict)).toContainText('<<<<<<<');
  expect(sandbox.read('a.txt')).toBe('theirs\n');
  await conflict.getByRole('radio', { name: 'Take the worktree’s version' }).check();
  await press(conflict, 'Apply');
  await expect(dialog).toContainText('All of its work is in the main checkout.');
  expect([sandbox.read('a.txt'), sandbox.shell(GIT_STATE)]).toEqual([
    'KEY=1\nmine\n',
    ' M a.txt\n?? draft.txt\nmain\n',
  ]);
  await press(dialog, 'Undo apply');
  await expect(dialog).toContainText('1 file to apply');
  expect(sandbox.read('a.txt')).toBe('theirs\n');

  await press(dialog, 'Remove…');
  // The first holds the file that was uncommitted at the start.
  await expect(removal).toContainText('The branch stays, with 2 commits');
  await press(removal, 'Remove');
  await expect(dialog).toContainText('This worktree has been removed.');
  expect(sandbox.shell('git worktree list').trim().split('\n')).toHaveLength(1);
  await press(dialog, 'Restore the worktree');
  await expect(dialog).toContainText('1 file to apply');
  expect(sandbox.shell('git worktree list').trim().split('\n')).toHaveLength(2);
});

test('a worktree can start from a branch, and deleting its session warns of its work', async ({
  app,
  open,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': 'main\n' });
  sandbox.shell('git switch -qc other && echo other > a.txt && git commit -qam Other && git switch -q main');
  await open({ scenario: { on: { go: editing('cp a.txt b.txt', 'b.txt') } } });
  await app.pick('Where', 'Worktree');
  await app.page.getByLabel('Start from').selectOption('other');
  await app.turn('go');
  await expect(app.diffs(app.changedFile('b.txt'))).toContainText('other');
  await app.sessionAction('Delete');
  await expect(app.page.getByRole('dialog')).toContainText('Its worktree is removed, with changes to 1 file');
  await press(app.page.getByRole('dialog'), 'Delete');
  await expect(app.sessions).toContainText('Your sessions will be listed here.');
  expect(sandbox.shell('git branch --format="%(refname:short)"')).toBe('main\nother\n');
});

test('a folder that is no repository says so, and keeps the prompt', async ({ app, open }) => {
  await open({ scenario: {} });
  await app.pick('Where', 'Race');
  await expect(app.alert).toContainText(/git/);
  await app.prompt('go');
  await expect(app.page.locator('.composer').getByRole('status')).toContainText(/git/);
  await expect(app.message).toHaveValue('go');
});

test('a prompt for a worktree never runs in place, however late its form loads', async ({ app, open, sandbox }) => {
  sandbox.commit();
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await app.page.route('**/WorktreeSetup-*.js', (route) => held.then(() => route.continue()));
  await open({ scenario: { on: { go: editing('touch made', 'made') } } });
  await app.pick('Where', 'Worktree');
  await app.prompt('go');
  await expect(app.button('Send')).toBeDisabled();
  await expect(app.message).toHaveValue('go');
  release();
  await expect(app.changedFile('made')).toBeVisible();
  expect(sandbox.shell('ls')).toBe('');
});

test('a race whose worktrees can’t be made gives its prompt back, once', async ({ app, open, sandbox }) => {
  sandbox.commit();
  sandbox.shell('git branch gone');
  await open({ scenario: {} });
  await app.pick('Where', 'Race');
  await app.page.getByLabel('Start from').selectOption('gone');
  sandbox.shell('git branch -D gone');
  await app.prompt('Precious words');
  await expect(app.alert).toHaveText([/gone/, /gone/]);
  await app.button('New session').click();
  await expect(app.message).toHaveValue('Precious words');
});

test('three racers get one prompt, are compared, and one is taken', async ({ app, open, sandbox }) => {
  sandbox.commit({ 'src/sum.js': 'export const sum = 0;\n' });
  const model = (value) => ({ configOptions: [selectOption('model', 'model', value, ['small', 'large'])] });
  const script = (name, ...steps) => {
    const on = {
      'session/new': [{ reply: { sessionId: '$SESSION', ...model('small') } }],
      'session/set_config_option large': [{ reply: model('large') }],
      'Mend the sum': steps.flat(),
    };
    const { command, args } = sandbox.scenarioAgent({});
    return {
      name,
      command,
      args: [args[0], sandbox.write(join(sandbox.root, `${name}.json`), JSON.stringify({ on }))],
    };
  };
  const agents = {
    ada: script(
      'Ada',
      editing('echo "export const sum = 1;" > src/sum.js', 'src/sum.js'),
      update('usage_update', { used: 10, size: 100, cost: { amount: 0.12, currency: 'USD' } }),
      { say: 'I set it to one.' },
    ),
    bo: script(
      'Bo',
      ask({ toolCallId: 'e', title: 'Edit sum.js', kind: 'edit' }),
      editing('echo "export const sum = 2;" > src/sum.js; echo n > notes.md', 'src/sum.js', 'notes.md'),
      { say: 'Two is right.' },
    ),
  };
  await open({ agent: 'ada', config: { agents, worktrees: { check: 'grep "= 2" src/sum.js' } } });
  await app.pick('Where', 'Race');
  await app.button('Add a racer').click();
  const third = app.page.getByRole('list', { name: 'Racers' }).getByRole('listitem').nth(2);
  await third.getByRole('combobox', { name: 'Model' }).click();
  await app.page.getByRole('option', { name: 'LARGE' }).click();
  await expect(third).toContainText('LARGE');
  await expectAccessible(app.page);
  await app.prompt('Mend the sum');

  const racer = (name) => app.page.getByRole('region', { name, exact: true });
  await expect(app.page.getByRole('heading', { level: 2 }).filter({ hasText: '·' })).toHaveText([
    'Ada · SMALL',
    'Bo · SMALL',
    'Ada · LARGE',
  ]);
  await expect(racer('Ada · SMALL')).toContainText(/Done.*\$0\.12.*1 file \+1 −1.*Failed \(exit 1\).*I set it to one/);
  await expect(racer('Bo · SMALL')).toContainText('Needs you');
  await app.answer('Allow');
  await expect(racer('Bo · SMALL')).toContainText(/2 files.*Passed/);
  await app.page.reload();
  await racer('Bo · SMALL')
    .getByRole('button', { name: /2 files/ })
    .click();
  await app.page.getByLabel('Against').selectOption('Ada · SMALL');
  await expect(app.diffs(app.page.getByRole('group', { name: 'src/sum.js' }))).toContainText(/sum.=.1/);
  await expectAccessible(app.page);
  expect(sandbox.shell(GIT_STATE)).toBe('main\n');

  await press(racer('Ada · SMALL'), 'Take this one');
  await expect(racer('Ada · SMALL')).toContainText('Applied');
  await press(racer('Bo · SMALL'), 'Take this one');
  await app.button('Replace it').click();
  await expect(racer('Bo · SMALL')).toContainText('Applied');
  expect([sandbox.read('src/sum.js'), sandbox.read('notes.md')]).toEqual(['export const sum = 2;\n', 'n\n']);
  await app.button('Remove the worktrees…').click();
  await expect(app.page.getByRole('dialog').getByRole('listitem')).toHaveText([
    /To get them back/,
    /No work is lost/,
    /To get them back/,
  ]);
  await app.button('Discard and remove').click();
  await expect(racer('Ada · LARGE')).toContainText('Removed');
  expect(sandbox.shell('git branch --format="%(refname:short)"')).toBe('main\n');
  await racer('Bo · SMALL').getByRole('link').click();
  await expect(app.log).toContainText('Two is right.');
  await app.button('Show the race').click();
  await expect(racer('Bo · SMALL')).toContainText('Applied');
  await press(racer('Bo · SMALL'), 'Undo');
  await expect(racer('Bo · SMALL')).not.toContainText('Applied');
  await press(racer('Bo · SMALL'), 'Restore the worktree');
  await expect(racer('Bo · SMALL')).toContainText(/2 files.*Passed/);
});
