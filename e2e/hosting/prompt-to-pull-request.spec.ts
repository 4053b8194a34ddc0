import { expectThePreview, RELABEL, VITE_APP } from '../specs/vite-app.ts';
import { test as base, expect } from './fixtures.ts';
import { GitHubStandIn } from './github-stand-in.ts';

const test = base.extend<{ github: GitHubStandIn }>({
  github: async ({ sandbox }, use) => {
    sandbox.commit({ ...VITE_APP, '.gitignore': 'node_modules\n' });
    const github = new GitHubStandIn(sandbox);
    await github.start();
    await use(github);
    github.close();
    expect(github.errors, 'queries that break GitHub’s schema').toEqual([]);
  },
});

test('from a prompt, through a hot reload and a picked element, to a pull request whose failed check reaches the agent', async ({
  app,
  github,
  open,
  page,
  sandbox,
}) => {
  const submit = async (name, fill) => {
    await app.button(name).click();
    const dialog = page.getByRole('dialog', { name });
    await fill(dialog);
    await dialog.getByRole('button', { name, exact: true }).click();
    await expect(dialog).toBeHidden();
  };
  await open({ env: github.env, scenario: RELABEL });
  await app.pick('Where', 'Worktree');
  await page.getByLabel('Branch name').fill('order-button');
  await expectThePreview(app);
  await app.turn('Is this the one?');
  expect(sandbox.prompts().at(-1)).toContain('<button class="buy">Order</button>');

  await app.show('Changes');
  await submit('Commit', (dialog) => dialog.getByRole('textbox', { name: 'Commit message' }).fill('Say Order'));
  await app.button('Push').click();
  await expect(page.getByText('Pushed to origin/order-button.')).toBeVisible();
  expect(sandbox.shell('git -C ~/remote.git show order-button:label.js')).toBe("export const label = 'Order';\n");
  await submit('Create pull request', (dialog) => expect(dialog.getByLabel('Title')).toHaveValue('Say Order'));

  const card = page.getByRole('region', { name: 'Pull request' });
  await expect(card).toContainText('#1 Say Order');
  const detailsUrl = 'http://github.localhost/ada/shop/actions/runs/1/job/7';
  github.items[0].checks = [
    { __typename: 'CheckRun', name: 'unit', status: 'COMPLETED', conclusion: 'FAILURE', databaseId: 7, detailsUrl },
  ];
  github.log = '2026-01-01T00:00:00.0Z No button is named Buy\n2026-01-01T00:00:01.0Z ##[error]Exit 1\n';
  await card.getByRole('button', { name: 'Refresh the pull request' }).click();
  await card.getByRole('button', { name: 'Fix failed checks' }).click();
  await expect(app.message).toHaveValue(/No button is named Buy/);
  await app.button('Send').click();
  await expect.poll(() => sandbox.prompts().at(-1)).toContain('No button is named Buy');
});
