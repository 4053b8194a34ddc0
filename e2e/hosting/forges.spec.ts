import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { editing, SocketClient } from '@flybridge/driver';
import { expectAccessible } from '../specs/accessible.ts';
import { RELABEL, runTheApp, untilPictureIsAttached, VITE_APP } from '../specs/vite-app.ts';
import { test as base, expect } from './fixtures.ts';
import { GITEA_USER, startGitea } from './gitea.ts';
import { GitHubStandIn } from './github-stand-in.ts';

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

const test = base.extend<{ github: GitHubStandIn }>({
  github: async ({ sandbox }, use) => {
    sandbox.commit({ ...VITE_APP, 'cart.js': 'total = 0\n', '.gitignore': '.env\nnode_modules\n' });
    const github = new GitHubStandIn(sandbox);
    await github.start();
    await use(github);
    github.close();
    expect(github.errors, 'queries that break GitHub’s schema').toEqual([]);
  },
});

async function commit(app, message) {
  await app.button('Commit').click();
  const dialog = app.page.getByRole('dialog', { name: 'Commit' });
  await dialog.getByRole('textbox', { name: 'Commit message' }).fill(message);
  await press(dialog, 'Commit');
  await expect(dialog).toBeHidden();
}

test('from a prompt, through the running app and a picked element, to a pull request whose failed check reaches the agent', async ({
  app,
  open,
  sandbox,
  github,
}) => {
  const on = {
    'Fix the total': editing('echo "total = 1" > cart.js', 'cart.js'),
    'session/prompt': RELABEL.on['Rename the button'],
  };
  const PATH = `${github.env.PATH}:${dirname(process.execPath)}`;
  await open({ env: { ...github.env, PATH }, scenario: { on } });
  await app.pick('Where', 'Worktree');
  await app.page.getByLabel('Branch name').fill('fix-total');
  await app.turn('Fix the total');

  const frame = await runTheApp(app);
  // What is typed would not outlast a reload, so the new label comes by hot reload.
  await frame.getByLabel('Note').fill('kept');
  await app.button('Pick an element').click();
  await expect(frame.locator('flybridge-picker')).toBeAttached();
  await frame.getByRole('button', { name: 'Buy' }).click();
  await untilPictureIsAttached(app);
  await app.turn('Rename the button');
  expect(sandbox.prompts()[1]).toMatch(/^Rename the button[\s\S]*<button class="buy">Buy<\/button>/);
  await expect(frame.getByRole('button', { name: 'Order' })).toBeVisible();
  await expect(frame.getByLabel('Note')).toHaveValue('kept');

  await app.show('Changes');
  await commit(app, 'Start the total at one\n\nZero was wrong.');
  await app.button('Push').click();
  await expect(app.page.getByText('Pushed to origin/fix-total.')).toBeVisible();
  expect(sandbox.shell('git -C ~/remote.git show fix-total:cart.js fix-total:label.js')).toBe(
    "total = 1\nexport const label = 'Order';\n",
  );

  // A stranger's branch of the same name is not ours.
  github.items.push({ __typename: 'PullRequest', title: 'Other', body: '', headRefName: 'fix-total', fork: 'eve' });
  await app.button('Create pull request').click();
  const dialog = app.page.getByRole('dialog', { name: 'Create pull request' });
  await expect(dialog.getByLabel('Title')).toHaveValue('Start the total at one');
  await expectAccessible(app.page);
  await press(dialog, 'Create pull request');
  const card = app.page.getByRole('region', { name: 'Pull request' });
  await expect(card).toContainText('#2 Start the total at one');
  const made = github.items[1];
  expect(made).toMatchObject({ headRefName: 'fix-total', baseRefName: 'main', body: 'Zero was wrong.' });

  const detailsUrl = 'http://github.localhost/ada/shop/actions/runs/1/job/7';
  made.checks = [
    { __typename: 'StatusContext', context: 'lint', state: 'SUCCESS', targetUrl: 'javascript:alert(1)' },
    { __typename: 'CheckRun', name: 'unit', status: 'COMPLETED', conclusion: 'FAILURE', databaseId: 7, detailsUrl },
  ];
  const comments = { nodes: [{ author: { __typename: 'User', login: 'bob' }, body: 'Why <b>one</b>?' }] };
  made.threads = [true, false].map((isResolved) => ({ isResolved, path: 'cart.js', line: 1, comments }));
  github.log =
    '2026-01-01T00:00:00.0Z \x1b[31mexpected 2, got 1\x1b[0m\n2026-01-01T00:00:01.0Z ##[error]Exit 1\nCleaning up\n';
  await press(card, 'Refresh the pull request');
  await card.getByText('1 of 2 checks failed').click();
  await expect(card.getByRole('listitem').getByRole('link')).toHaveText(['unit']);
  await expect(app.sessions.getByRole('img', { name: 'Pull request #2: open, checks failed' })).toBeVisible();
  await press(card, 'Fix failed checks');
  await expect(app.message).toHaveValue(/unit[\s\S]*```\nexpected 2, got 1\n##\[error\]Exit 1\n```$/);
  await press(card, 'Address 1 comment');
  await expect(app.message).toHaveValue(/cart\.js:1\nbob: Why <b>one<\/b>\?/);
  await expectAccessible(app.page);
  expect(sandbox.prompts()).toHaveLength(2);
  await app.button('Send').click();
  await expect.poll(() => sandbox.prompts()[2]).toContain('expected 2, got 1');

  made.state = 'MERGED';
  await press(card, 'Refresh the pull request');
  await expect(app.sessions.getByRole('img', { name: 'Pull request #2: merged' })).toBeVisible();
});

test('a session starts from an issue, and from a fork’s pull request only once that is trusted', async ({
  app,
  open,
  sandbox,
  github,
}) => {
  const head = sandbox.shell(`git clone -q ~/remote.git ~/fork; cd ~/fork; echo theirs > cart.js; git commit -qam Theirs
    git push -q origin HEAD:refs/pull/2/head; git rev-parse HEAD`);
  sandbox.write('.env', 'KEY=1\n');
  github.items.push(
    { __typename: 'Issue', title: 'The total is off', body: 'By one.' },
    { __typename: 'PullRequest', title: 'Faster cart', body: 'Trust me.', headRefName: 'main', fork: 'eve' },
  );
  await open({ env: github.env, scenario: {}, config: { worktrees: { setup: 'cat cart.js .env > ~/set-up' } } });
  await app.button('Pick an issue or a pull request').click();
  await expect(app.page.getByRole('button', { name: /#1 The total is off/ })).toBeVisible();
  await expectAccessible(app.page);
  await app.page.getByRole('button', { name: /#1 The total is off/ }).click();
  await expect(app.message).toHaveValue(/issue #1[\s\S]*By one\./);
  await app.message.clear();

  await app.button('Pick an issue or a pull request').click();
  await app.page.getByRole('button', { name: /#2 Faster cart/ }).click();
  await expect(app.page.getByRole('dialog', { name: 'Trust this fork’s code?' })).toContainText('eve/shop');
  const client = await SocketClient.connect(sandbox.link);
  const fetchFork = (params) => client.request('forge.fetch', { folder: sandbox.project, number: 2, ...params });
  await expect(fetchFork({ head: head.trim(), trustFork: false })).rejects.toThrow(/comes from a fork/);
  await expect(fetchFork({ head: '0'.repeat(40), trustFork: true })).rejects.toThrow(/has new commits/);
  expect(() => sandbox.shell(`git cat-file -e ${head}`)).toThrow();
  await app.button(`Trust commit ${head.slice(0, 7)}`).click();
  await expect(app.message).toHaveValue(/Trust me\./);
  expect([sandbox.prompts(), existsSync(join(sandbox.home, 'set-up'))]).toEqual([[], false]);
  await app.button('Send').click();
  await expect.poll(() => sandbox.prompts()).toHaveLength(1);
  expect(sandbox.shell('cat ~/set-up cart.js')).toBe('theirs\nKEY=1\ntotal = 0\n');
  await app.page.getByRole('tab', { name: 'Changes' }).click();
  await expect(app.page.getByRole('region', { name: 'Pull request' })).toContainText('#2 Faster cart');
});

test('a session from a pull request of the project’s own pushes to that one’s branch', async ({
  app,
  open,
  sandbox,
  github,
}) => {
  sandbox.shell(
    'git clone -q ~/remote.git ~/bob; cd ~/bob; echo bob > cart.js; git commit -qam Bob; git push -q origin HEAD:bobs',
  );
  github.items.push({ __typename: 'PullRequest', title: 'Bob’s', body: '', headRefName: 'bobs' });
  await open({ env: github.env, scenario: { on: { 'session/prompt': editing('echo agent >> cart.js', 'cart.js') } } });
  await app.button('Pick an issue or a pull request').click();
  await app.page.getByLabel('Number, link or title').fill('http://github.localhost/ada/shop/pull/1/files');
  await app.button('Continue').click();
  await expect(app.message).toHaveValue(/pull request #1/);
  await app.button('Send').click();
  await app.waitForTurn();
  await commit(app, 'More');
  await app.button('Push').click();
  await expect(app.page.getByText('Pushed to origin/bobs.')).toBeVisible();
  expect(sandbox.shell('git -C ~/remote.git show bobs:cart.js')).toBe('bob\nagent\n');
});

test('a session from a pull request of the user’s own fork pushes to that fork’s branch', async ({
  app,
  open,
  sandbox,
  github,
}) => {
  sandbox.shell(`git remote rename origin upstream; git clone -q --bare . ~/mine.git
    git remote add origin http://github.localhost/me/shop.git
    git config --global url.$HOME/mine.git.insteadOf http://github.localhost/me/shop.git
    git push -q origin HEAD:refs/heads/faster; git push -q upstream HEAD:refs/pull/1/head`);
  github.items.push({ __typename: 'PullRequest', title: 'Mine', body: '', headRefName: 'faster', fork: 'me' });
  await open({ env: github.env, scenario: { on: { 'session/prompt': editing('echo agent > cart.js', 'cart.js') } } });
  await app.button('Pick an issue or a pull request').click();
  await app.page.getByRole('button', { name: /#1 Mine/ }).click();
  await app.page.getByRole('button', { name: /^Trust commit/ }).click();
  await expect(app.message).toHaveValue(/pull request #1/);
  await app.button('Send').click();
  await app.waitForTurn();
  await commit(app, 'More');
  await app.button('Push').click();
  await expect(app.page.getByText('Pushed to origin/faster.')).toBeVisible();
  expect(sandbox.shell('git -C ~/mine.git show faster:cart.js')).toBe('agent\n');
});

test('without gh, the pull request is a link', async ({ app, open, sandbox, github }) => {
  sandbox.shell('git switch -qc fix; git commit -q --allow-empty -m Fix; mkdir ~/bin; ln -s /usr/bin/git ~/bin');
  await open({ env: { ...github.env, PATH: join(sandbox.home, 'bin') }, scenario: {} });
  await app.turn('go');
  await app.page.getByRole('tab', { name: 'Changes' }).click();
  await app.button('Create pull request').click();
  const dialog = app.page.getByRole('dialog', { name: 'Create pull request' });
  await expect(dialog).toContainText('“gh” is not installed');
  await press(dialog, 'Push');
  await expect(dialog.getByRole('link')).toHaveAttribute(
    'href',
    'http://github.localhost/ada/shop/compare/main...fix?expand=1',
  );
});

test('a push to Gitea asks for the password in a terminal, and gives Gitea’s link', async ({
  app,
  open,
  sandbox,
  machine,
}) => {
  const url = await startGitea(machine);
  const { name, password } = GITEA_USER;
  sandbox.commit({ 'cart.js': 'total = 0\n' });
  const signedIn = `${url.replace('//', `//${name}:${password}@`)}/ada/shop.git`;
  sandbox.shell(`git push -q ${signedIn} main; git remote add origin ${url}/ada/shop.git; git switch -qc fix`);
  await open({ scenario: { on: { go: editing('echo "total = 1" > cart.js', 'cart.js') } } });
  await app.turn('go');
  await commit(app, 'Fix');
  await app.button('Push').click();
  const terminal = app.page.getByRole('status').filter({ hasText: 'The push is running.' });
  for (const [question, answer] of [
    ['Username for', name],
    ['Password for', password],
  ]) {
    await expect(terminal).toContainText(question);
    await terminal.locator('.xterm').click();
    await app.page.keyboard.type(`${answer}\n`);
  }
  await expect(app.page.getByText('Pushed to origin/fix.')).toBeVisible();
  expect(sandbox.shell(`git ls-remote ${signedIn} fix`)).toContain(sandbox.shell('git rev-parse HEAD').trim());
  const link = app.page.getByRole('link', { name: 'Create pull request' });
  await expect(link).toHaveAttribute('href', sandbox.shell('git config branch.fix.flybridge-link').trim());
  const authorization = `Basic ${btoa(`${name}:${password}`)}`;
  expect(await link.getAttribute('href')).toMatch(new RegExp(`^${url}/ada/shop/.*fix$`));
  const answer = await fetch(`${url}/api/v1/repos/ada/shop/branches/fix`, { headers: { authorization } });
  expect((await answer.json()).commit.message).toBe('Fix\n');
});
