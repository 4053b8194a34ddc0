import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { checkedOutBranch } from './head.ts';

test('the branch is read for a repository, a folder in it, a linked worktree and a detached HEAD', async () => {
  const sandbox = newSandbox();
  expect(await checkedOutBranch(sandbox.project)).toBeNull();
  sandbox.commit({ 'src/a.txt': 'a' });
  sandbox.shell('git switch -q -c fix/café && git worktree add -q -b other ../linked');
  expect(await checkedOutBranch(sandbox.project)).toBe('fix/café');
  expect(await checkedOutBranch(join(sandbox.project, 'src'))).toBe('fix/café');
  expect(await checkedOutBranch(join(sandbox.project, '../linked/src'))).toBe('other');
  sandbox.shell('git switch -q --detach');
  expect(await checkedOutBranch(sandbox.project)).toBe(sandbox.shell('git rev-parse HEAD').slice(0, 7));
});
