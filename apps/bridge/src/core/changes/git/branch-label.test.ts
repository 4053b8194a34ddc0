import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { branchLabel } from './branch-label.ts';

const labelOf = (folder) => branchLabel(folder, new AbortController().signal);

test('the branch is read for a repository, a folder in it, a linked worktree and a detached HEAD', async () => {
  const sandbox = newSandbox();
  expect(await labelOf(sandbox.project)).toBeNull();
  sandbox.commit({ 'src/a.txt': 'a' });
  sandbox.shell('git switch -q -c fix/café && git worktree add -q -b other ../linked');
  expect(await labelOf(sandbox.project)).toBe('fix/café');
  expect(await labelOf(join(sandbox.project, 'src'))).toBe('fix/café');
  expect(await labelOf(join(sandbox.project, '../linked/src'))).toBe('other');
  sandbox.shell('git switch -q --detach');
  expect(await labelOf(sandbox.project)).toBe(sandbox.shell('git rev-parse HEAD').slice(0, 7));
});
