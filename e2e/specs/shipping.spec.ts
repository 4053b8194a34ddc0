import { editing, expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const TEXT = '1\n2\n3\n4\n5\n6\n7\n8\n9\n';
const WITH_REMOTE = 'git clone -q --bare . ~/remote.git; git remote add origin ~/remote.git; git fetch -q';

test('hunks are committed with a drafted message, after a hook’s refusal has gone to the composer', async ({
  app,
  open,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': TEXT });
  sandbox.shell(`${WITH_REMOTE}; sed -i s/5/mine/ a.txt; echo private > notes.txt`);
  sandbox.write('.git/hooks/pre-commit', '#!/bin/sh\necho "lint: <b>no</b>"; exit 1', 0o755);
  await open({ scenario: { on: { go: editing('sed -i "s/1/one/; s/9/nine/" a.txt', 'a.txt') } } });
  await app.turn('go');
  await app.button('Branch main').click();
  const branch = app.page.getByRole('dialog', { name: 'Branch' });
  await branch.getByLabel('Branch name').fill('fix');
  await press(branch, 'Create');
  await expect(branch).toContainText('Created and switched to fix.');
  await expectAccessible(app.page);
  await app.page.keyboard.press('Escape');
  await expect(app.sessions).toContainText('fix');

  await app.button('Commit').click();
  const dialog = app.page.getByRole('dialog', { name: 'Commit' });
  const message = dialog.getByRole('textbox', { name: 'Commit message' });
  await expect(dialog.getByLabel('Include notes.txt')).not.toBeChecked();
  sandbox.setScenario({ on: { 'session/prompt': [{ say: 'Here it is:\n\n```\nSpell out nine\n```' }] } });
  await press(dialog, 'Draft message');
  await expect(message).toHaveValue('Spell out nine');
  await press(dialog, 'Commit');
  await expect(dialog.getByRole('alert')).toContainText('lint: <b>no</b>');
  await press(dialog, 'Ask the agent to fix');
  await expect(app.message).toHaveValue(/```\nlint: <b>no<\/b>\n```$/);

  sandbox.shell('rm .git/hooks/pre-commit');
  await app.button('Commit').click();
  await expect(message).toHaveValue('Spell out nine');
  await dialog.getByRole('button', { name: /a\.txt/ }).click();
  await dialog.getByLabel('Hunk 1 of 2').uncheck();
  await expectAccessible(app.page);
  await press(dialog, 'Commit');
  await expect(dialog).toBeHidden();
  expect(sandbox.shell('git log -1 --format=%s; git show HEAD:a.txt')).toBe(
    `Spell out nine\n${TEXT.replace('9', 'nine')}`,
  );
  await expect(app.button('Branch fix')).toContainText('↑1');
  await press(app.changedFile('a.txt'), 'Keep file');
  await app.button('Push').click();
  await expect(app.page.getByText('Pushed to origin/fix.')).toBeVisible();
  expect(sandbox.shell('git -C ~/remote.git log -1 --format=%s fix')).toBe('Spell out nine\n');
  await expect(app.button('Branch fix')).not.toContainText('↑');

  await app.button('Git').click();
  await expect(app.diffs(app.changedFile('notes.txt'))).toContainText('private');
  await app.button('Against base').click();
  await expect(app.diffs(app.changedFile('a.txt'))).toContainText('nine');
  await expect(app.changedFile('notes.txt')).toBeHidden();
  sandbox.shell('git switch -qc elsewhere');
  await expect(app.button('Branch elsewhere')).toBeVisible();
});

test('a hook’s formatting is part of the next attempt, and what was unticked stays so', async ({
  app,
  open,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': TEXT });
  const hook = '#!/bin/sh\ngrep -q nine a.txt || exit 0; sed -i s/nine/NINE/ a.txt; echo reformatted; exit 1';
  sandbox.write('.git/hooks/pre-commit', hook, 0o755);
  await open({ scenario: { on: { go: editing('sed -i "s/1/one/; s/9/nine/" a.txt; echo x > log', 'a.txt', 'log') } } });
  await app.turn('go');
  await app.button('Commit').click();
  const dialog = app.page.getByRole('dialog', { name: 'Commit' });
  await dialog.getByLabel('Include log').uncheck();
  await dialog.getByRole('textbox', { name: 'Commit message' }).fill('Spell');
  await press(dialog, 'Commit');
  await expect(dialog.getByRole('alert')).toContainText('reformatted');
  await press(dialog, 'Close');
  await app.button('Commit').click();
  await expect(dialog.getByLabel('Also the edits that are not this session’s')).toBeChecked();
  await press(dialog, 'Commit');
  await expect(dialog).toBeHidden();
  expect(sandbox.shell('git show HEAD:a.txt; git status --porcelain')).toBe(
    `${TEXT.replace('1', 'one').replace('9', 'NINE')}?? log\n`,
  );
});

test('a worktree is named and updated, its conflict goes to the agent, and Push asks about its first commit', async ({
  app,
  open,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': 'old\n' });
  sandbox.shell(`${WITH_REMOTE}; echo private > notes.txt`);
  await open({ scenario: { on: { go: editing('echo agent > a.txt; git commit -qam Agent', 'a.txt') } } });
  await app.pick('Where', 'Worktree');
  await app.page.getByLabel('Branch name').fill('fix/cart');
  await app.turn('go');
  sandbox.shell('echo theirs > a.txt; git commit -qam Theirs; git push -q origin main');
  await app.button('Worktree fix/cart').click();
  await app.button('Branch…').click();
  await app.button('Update from base').click();
  await press(app.page.getByRole('dialog'), 'Ask the agent to resolve');
  sandbox.setScenario({ on: { 'session/prompt': editing('echo both > a.txt', 'a.txt') } });
  await app.button('Send').click();
  await expect.poll(() => sandbox.prompts().at(-1)).toMatch(/conflicts[\s\S]*```\na\.txt/);
  await app.waitForTurn();
  await app.button('Finish merge').click();
  await app.button('Push').click();
  const question = app.page.getByRole('dialog', { name: 'Publish your uncommitted files too?' });
  await expect(question).toContainText('notes.txt');
  expect(sandbox.shell('git -C ~/remote.git branch')).toBe('* main\n');
  await press(question, 'Push them too');
  await expect(app.page.getByText('Pushed to origin/fix/cart.')).toBeVisible();
  expect(sandbox.shell('git -C ~/remote.git show fix/cart:a.txt')).toBe('both\n');
});

test('another agent’s findings become line comments, which the user sends to the author', async ({
  app,
  open,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': TEXT, '.gitignore': '.env\n' });
  const scenario = {
    on: {
      'Spell the numbers': editing('sed -i s/3/tree/ a.txt; echo KEY=hidden > .env', 'a.txt', '.env'),
      'session/prompt': [{ say: 'Two things.\n\n- `a.txt:3`: It is spelled three.\n- ../.gitconfig:1: Outside.' }],
    },
  };
  await open({ scenario, config: { agents: { critic: { name: 'Critic', ...sandbox.scenarioAgent(scenario) } } } });
  await app.turn('Spell the numbers');
  await app.button('Ask for a second opinion').click();
  await app.page.getByLabel('Reviewer').selectOption('Critic');
  await expectAccessible(app.page);
  await app.button('Ask for a review').click();
  await expect(app.page.getByText('Critic has 2 findings.')).toBeVisible();
  await expect(app.changedFile('a.txt').getByRole('textbox', { name: 'Comment on line 3' })).toHaveValue(
    'Critic: It is spelled three.',
  );
  expect(sandbox.prompts()).toHaveLength(2);
  const asked = sandbox.prompts().find((text) => text.startsWith('Review'));
  expect(asked).toMatch(/Spell the numbers[\s\S]*\+\+\+ a\.txt[\s\S]*-3\n\+tree/);
  expect(asked).not.toContain('hidden');
  await app.button('Send 2 comments').click();
  await expect
    .poll(() => sandbox.prompts())
    .toContain('a.txt:3\n```\ntree\n```\nCritic: It is spelled three.\n\n../.gitconfig\n```\n\n```\nCritic: Outside.');
});
