import { join } from 'node:path';
import { commitChanges, editing, newSandbox, SocketSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

/** A worktree works in repositories as people have them. */

async function inRepository(prepare, shell = 'echo x >> a') {
  const sandbox = newSandbox();
  sandbox.commit({ a: 'a\n', 'app/b': 'b\n', 'docs/c': 'c\n' });
  if (typeof prepare === 'string') sandbox.shell(`set -e\n${prepare}`);
  else prepare(sandbox);
  await sandbox.start({ scenario: { on: { go: editing(shell) } } });
  const session = await SocketSession.inWorktree(sandbox);
  const { folder } = (await session.turn('go')).session;
  return { sandbox, session, inside: (line) => sandbox.shell(line, folder) };
}
const status = (session) => session.request('worktree.status', {});
const pending = async (session) => (await status(session)).pending.listed.map(({ path }) => path);
const commit = (session) => commitChanges(session, { message: 'Work' });

test('Husky’s hooks run, though their folder is ignored', async () => {
  const { session } = await inRepository((sandbox) => {
    sandbox.write('.husky/_/.gitignore', '*');
    sandbox.write('.husky/_/pre-commit', '#!/bin/sh\n. "$(dirname "$0")/h"', 0o755);
    sandbox.write('.husky/_/h', 'sh -e .husky/pre-commit');
    sandbox.write('.husky/pre-commit', 'echo Lint failed >&2; exit 1');
    sandbox.shell('git add .; git commit -qm Husky; git config core.hooksPath .husky/_');
  });
  await expect(commit(session)).rejects.toThrow(/Lint failed/);
});

test('a hook finds the ignored script that it runs, and post-checkout sees a first checkout', async () => {
  const { sandbox, session } = await inRepository((sandbox) => {
    sandbox.write('.git/info/exclude', 'local/\nsecret.key\n');
    sandbox.write('secret.key');
    sandbox.write('local/lint', '#!/bin/sh\nls secret.key 2>/dev/null || echo Local lint >&2; exit 1', 0o755);
    sandbox.write('.git/hooks/pre-commit', '#!/bin/sh\n# Guards secret.key\n./local/lint', 0o755);
    sandbox.write('.git/hooks/post-checkout', '#!/bin/sh\necho $1 $3 >> ~/checkouts', 0o755);
  });
  await expect(commit(session)).rejects.toThrow(/Local lint/);
  expect(sandbox.read('../checkouts')).toBe(`${'0'.repeat(40)} 1\n`);
});

test('a filter finds its key in the git folder, as git-crypt’s does, and its ignored script', async () => {
  const { session, inside } = await inRepository((sandbox) => {
    sandbox.write('.git/git-crypt/keys/default', 'n-za-m');
    sandbox.write('.git/info/exclude', 'crypt.sh\n');
    sandbox.write('crypt.sh', 'set -e; key=$(cat "$(git rev-parse --git-dir)/git-crypt/keys/default"); tr a-z $key');
    sandbox.shell(`for way in clean smudge; do git config filter.crypt.$way "sh crypt.sh"; done
      git config filter.crypt.required true; echo "secret filter=crypt" > .gitattributes; echo plain > secret
      git add .; git commit -qm Secret`);
  }, 'echo more >> secret');
  await commit(session);
  expect(inside('cat secret; git cat-file blob HEAD:secret')).toBe('plain\nmore\ncynva\nzber\n');
});

const WITH_SUBMODULE = `for name in deep lib; do git init -q ../$name; echo $name > ../$name/file; done
  add() { git -C $1 -c protocol.file.allow=always submodule -q add ~/$2 $2; }
  save() { git -C $1 add .; git -C $1 commit -qm Save; }
  save ../deep; add ../lib deep; save ../lib; add . lib; save .
  git -c protocol.file.allow=always submodule -q update --init --recursive; rm -rf ../lib ../deep`;

test('submodules are as in the main checkout, without their remotes being asked', async () => {
  const { sandbox, session, inside } = await inRepository(
    `${WITH_SUBMODULE}; echo unpushed >> lib/file; git -C lib commit -qam Unpushed; echo dirty > lib/dirty`,
    'echo agent >> lib/deep/file',
  );
  expect(inside('cat lib/file lib/dirty lib/deep/file; git -C lib remote get-url origin')).toBe(
    `lib\nunpushed\ndirty\ndeep\nagent\n${join(sandbox.home, 'lib')}\n`,
  );
  await session.request('worktree.apply', {});
  expect([sandbox.read('lib/deep/file'), (await status(session)).lost]).toEqual(['deep\nagent\n', null]);
  await session.request('worktree.remove', { discardWork: false });
  expect(sandbox.shell('git -C lib status -s')).toBe(' m deep\n?? dirty\n');
});

test('what `info/exclude` names is not applied', async () => {
  const { session } = await inRepository('echo "*.local" >> .git/info/exclude', 'touch notes.local new');
  expect([await pending(session), (await status(session)).ignored]).toEqual([['new'], 'notes.local']);
});

test('a sparse checkout stays sparse, and files outside it are carried and committed', async () => {
  const { session, inside } = await inRepository(
    'git sparse-checkout set app; mkdir notes; echo n > notes/mine',
    'mkdir other; touch other/new',
  );
  await commit(session);
  expect(inside('git show --format= --name-status; git ls-tree -r --name-only HEAD; ls . notes')).toBe(
    'A\tother/new\na\napp/b\ndocs/c\nnotes/mine\nother/new\n.:\na\napp\nnotes\nother\n\nnotes:\nmine\n',
  );
});

test.each(['skip-worktree', 'assume-unchanged'])(
  'a local edit under %s is there, and is not committed',
  async (flag) => {
    const { session, inside } = await inRepository(`git update-index --${flag} app/b; echo local > app/b`);
    await commit(session);
    expect(inside('cat app/b; git show HEAD:app/b')).toBe('local\nb\n');
  },
);

test('a repository of another owner is refused with git’s reason', async () => {
  const sandbox = newSandbox();
  sandbox.commit();
  await sandbox.start({ scenario: {}, env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } });
  await expect(SocketSession.inWorktree(sandbox)).rejects.toThrow(/dubious ownership[\s\S]*safe\.directory/);
});

test.each([
  ['git branch -m better', 'main\n'],
  ['git switch -qc better', 'better\nmain\n'],
])('after `%s` the session has the new name, and removal deletes only its own branch', async (line, left) => {
  const { sandbox, session } = await inRepository('', line);
  await expect.poll(() => session.view.session.worktree.branch).toBe('better');
  await session.request('worktree.remove', { discardWork: false });
  expect(sandbox.shell('git branch --format="%(refname:short)"')).toBe(left);
});

test('a hook that hangs in one repository does not hold up a worktree of another', async () => {
  const sandbox = newSandbox();
  sandbox.commit({ a: 'a\n' });
  sandbox.shell('git clone -q . ../other');
  sandbox.write('.git/hooks/post-checkout', '#!/bin/sh\ntouch ~/begun; until [ -e ~/end ]; do sleep 0.05; done\n');
  sandbox.shell('chmod +x .git/hooks/post-checkout');
  await sandbox.start({ scenario: {} });
  const slow = SocketSession.inWorktree(sandbox);
  await expect.poll(() => sandbox.shell('ls ~')).toContain('begun');
  let isMade = false;
  const other = SocketSession.inWorktree(sandbox, {}, join(sandbox.home, 'other')).then(() => (isMade = true));
  await expect.poll(() => isMade).toBe(true);
  sandbox.write('../end');
  await Promise.all([slow, other]);
});
