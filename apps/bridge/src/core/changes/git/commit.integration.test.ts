import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { commitChanges, editing, newSandbox, SocketReview, SocketSession } from '@flybridge/driver/vitest';
import { differenceId } from '@flybridge/protocol';
import { expect, test } from 'vitest';

const TEXT = '1\n2\n3\n4\n5\n6\n7\n8\n9\n';

/** The user has done `before`, and then the agent does `work`. */
async function afterTurn(before, work, folder = '.') {
  const sandbox = newSandbox();
  sandbox.commit({ a: TEXT, b: 'b\n', 'app/c': 'c\n', gone: 'gone\n' });
  sandbox.shell(before);
  await sandbox.start({ scenario: { on: { go: editing(work), again: editing('sed -i s/5/five/ a') } } });
  const session = await SocketSession.draft(sandbox, undefined, join(sandbox.project, folder));
  await session.turn('go');
  return { sandbox, session, review: new SocketReview(session) };
}
const edits = (sandbox, diff) => sandbox.shell(`git ${diff} -U0 | grep '^[+-][^+-]' | tr -d '\\r' | xargs`).trim();
async function request(session, hunks) {
  const { branch, head, files } = await session.request('git.planCommit', {});
  const file = { ...files[0], ...files[0].own };
  const { path, before, after } = file;
  const all = (await session.request('changes.compare', { path, before, after })).hunks;
  const chosen = { path, differenceId: differenceId(file), ownOnly: true, hunks: hunks?.map((at) => all[at]) };
  return { branch, head, message: 'Work', files: [chosen] };
}

test('only the session’s lines are committed, and the user’s stay staged or unstaged as they were', async () => {
  const { sandbox, session, review } = await afterTurn(
    'sed -i s/1/staged/ a; echo staged >> b; git add a b; sed -i s/4/before/ a; echo secret > untracked',
    'sed -i s/3/agent/ a; echo new > new',
  );
  await review.keep('a');
  sandbox.shell('sed -i s/9/after/ a; echo mine >> new');
  const disk = sandbox.shell('cat a b new');
  await commitChanges(session);
  expect([edits(sandbox, 'show'), edits(sandbox, 'diff --cached'), edits(sandbox, 'diff')]).toEqual([
    '-3 +agent +new',
    '-1 +staged +staged',
    '-4 +before -9 +after +mine',
  ]);
  expect([sandbox.shell('cat a b new'), await review.lines(), sandbox.shell('git log -1 --format=%an')]).toEqual([
    disk,
    [],
    'Test\n',
  ]);
  // Looking at an untracked file has not put it into the repository.
  expect(() => sandbox.shell('git cat-file -e $(git hash-object untracked)')).toThrow();
  await session.turn('again');
  await commitChanges(session);
  expect(edits(sandbox, 'show')).toBe('-5 +five');
});

test('one hunk is committed through line-end conversion, and the other stays to review', async () => {
  const { sandbox, session, review } = await afterTurn(
    'git config core.autocrlf true; rm a; git checkout -q a; sed -i s/5/mine/ a',
    'sed -i "s/1/one/; s/9/nine/" a',
  );
  await session.request('git.commit', await request(session, [1]));
  expect(sandbox.shell('git cat-file blob HEAD:a')).toBe(TEXT.replace('9', 'nine'));
  expect([edits(sandbox, 'diff'), edits(sandbox, 'diff --cached')]).toEqual(['-1 +one -5 +mine', '']);
  expect((await review.files()).map(({ lines }) => lines)).toEqual([{ added: 1, removed: 1 }]);
});

test('a clean filter applies to the session’s part of a file', async () => {
  const { sandbox, session } = await afterTurn(
    `git config filter.up.clean 'tr a-z A-Z'; echo 'a filter=up' > .git/info/attributes; sed -i s/1/mine/ a`,
    'sed -i s/9/agent/ a',
  );
  await commitChanges(session);
  expect(sandbox.shell('git cat-file blob HEAD:a')).toBe(TEXT.replace('9', 'AGENT'));
});

test('renames, modes, links and odd names are committed, and a file of the user’s that was untracked is not', async () => {
  const { sandbox, session } = await afterTurn(
    'echo secret > notes',
    `mv gone moved; chmod +x b; ln -s a link; echo x > ./'-*: é'; echo x > "$(printf 'n\\nl\\377')"; echo more >> notes
     rm -r app; echo file > app`,
  );
  await commitChanges(session);
  expect(sandbox.shell('git status --porcelain')).toBe('?? notes\n');
  expect(sandbox.shell('git ls-tree HEAD b link | cut -c1-6')).toBe('100755\n120000\n');
});

test('a first commit is made from a subfolder, and leaves what else is staged', async () => {
  const { sandbox, session } = await afterTurn('rm -rf .git; git init -q; git add b', 'echo new > new', 'app');
  expect(await session.request('git.status', {})).toMatchObject({ branch: 'main', head: null, remote: null });
  await commitChanges(session);
  expect(sandbox.shell('git ls-tree -r --name-only HEAD; git diff --cached --name-only')).toBe('app/new\nb\n');
});

test('a submodule’s new commit can be chosen, on a detached HEAD too', async () => {
  const { sandbox, session } = await afterTurn(
    `git init -q lib; git -C lib commit -q --allow-empty -m 1; git add lib; git commit -qm Lib; git switch -q --detach`,
    'git -C lib commit -q --allow-empty -m 2',
  );
  await commitChanges(session, { all: true });
  expect(sandbox.shell('git status --porcelain; git rev-parse HEAD:lib')).toBe(
    sandbox.shell('git -C lib rev-parse HEAD'),
  );
});

test('a hook that refuses changes nothing, and what one rewrites is committed', async () => {
  const { sandbox, session, review } = await afterTurn('echo staged >> b; git add b', 'echo agent >> a');
  const state = () => sandbox.shell('git rev-parse HEAD; git ls-files --stage; git status --porcelain');
  const before = state();
  sandbox.write('.git/hooks/pre-commit', '#!/bin/sh\necho "Lint: $(git diff --cached --name-only)" >&2; exit 1', 0o755);
  await expect(commitChanges(session)).rejects.toThrow(/^Lint: a$/);
  expect([state(), (await review.files()).length]).toEqual([before, 1]);
  sandbox.write('.git/hooks/pre-commit', '#!/bin/sh\nsed -i s/agent/formatted/ a; git add a', 0o755);
  await commitChanges(session);
  expect([edits(sandbox, 'show'), sandbox.shell('git status --porcelain'), await review.lines()]).toEqual([
    '+formatted',
    'M  b\n',
    [],
  ]);
});

test('a commit is refused while git is locked, or once the file or the branch differs from what was shown', async () => {
  const { sandbox, session } = await afterTurn('true', 'echo agent >> a');
  const params = await request(session);
  sandbox.write('.git/index.lock', '');
  await expect(session.request('git.commit', params)).rejects.toThrow(/Another git command.*index\.lock/);
  sandbox.shell('rm .git/index.lock');
  await session.turn('again');
  await expect(session.request('git.commit', params)).rejects.toThrow(/a has changed since/);
  const fresh = await request(session);
  await session.request('git.commit', fresh);
  await sandbox.restart();
  await expect((await session.again(sandbox)).request('git.commit', fresh)).rejects.toThrow(/branch has changed/);
  expect(sandbox.shell('git rev-list --count HEAD')).toBe('2\n');
});

test('signing asks on the terminal, and can be cancelled', async () => {
  const signer = `#!/bin/sh
cat >/dev/null; printf 'Passphrase: ' >"$GPG_TTY"; touch ~/asked; read word <"$GPG_TTY"; [ "$word" = open ] || exit 1
printf '\\n[GNUPG:] SIG_CREATED \\n' >&2; printf -- '-----BEGIN PGP SIGNATURE-----\\n\\nx\\n-----END PGP SIGNATURE-----\\n'`;
  const { sandbox, session } = await afterTurn(
    'git config commit.gpgSign true; git config gpg.program ~/sign',
    'echo agent >> a',
  );
  sandbox.write(join(sandbox.home, 'sign'), signer, 0o755);
  const asked = async () => {
    await expect.poll(() => existsSync(join(sandbox.home, 'asked')), { timeout: 20_000 }).toBe(true);
    sandbox.shell('rm ~/asked');
    return (await session.until((view) => view.session.gitCommand)).session.gitCommand.terminalId;
  };
  const cancelled = commitChanges(session).catch((error) => error.message);
  await session.request('terminal.kill', { terminalId: await asked() });
  expect([await cancelled, sandbox.shell('git rev-list --count HEAD')]).toEqual(['The commit was cancelled.', '1\n']);
  const signed = commitChanges(session);
  await session.request('terminal.input', { terminalId: await asked(), data: 'open\r' });
  await signed;
  expect(sandbox.shell('git cat-file commit HEAD')).toContain('gpgsig');
});

test('a bridge that is killed during a hook leaves no commit, lock or terminal behind', async () => {
  const { sandbox, session } = await afterTurn('true', 'echo agent >> a');
  sandbox.write('.git/hooks/pre-commit', '#!/bin/sh\ntouch ~/hook; sleep 600', 0o755);
  commitChanges(session).catch(() => {});
  await session.until((view) => view.session.gitCommand);
  await expect.poll(() => existsSync(join(sandbox.home, 'hook')), { timeout: 20_000 }).toBe(true);
  await expect(session.request('git.branch', { action: 'create', name: 'x' })).rejects.toThrow(/Another git command/);
  await sandbox.restart('SIGKILL');
  sandbox.shell('rm .git/hooks/pre-commit');
  const again = await session.again(sandbox);
  expect([again.view.session.gitCommand, sandbox.shell('git rev-list --count HEAD')]).toEqual([null, '1\n']);
  await commitChanges(again);
  expect(edits(sandbox, 'show')).toBe('+agent');
});

test('what the user has deleted or reverted of a new file does not come back with the commit', async () => {
  const { sandbox, session, review } = await afterTurn(
    'true',
    'printf "a\\nKEY\\nb\\nc\\n" > new; echo agent > reverted',
  );
  await review.revert('reverted', undefined, 'exact');
  sandbox.shell('sed -i /KEY/d new; echo mine >> new; echo mine > reverted');
  await commitChanges(session);
  expect(edits(sandbox, 'show')).toBe('+a +b +c');
});

test('lines that the user adds to a new file between two turns are left out', async () => {
  const { sandbox, session } = await afterTurn('git rm -q a; git commit -qm Gone', 'seq 9 > a');
  sandbox.shell('sed -i "2a KEY" a; git add --intent-to-add a');
  await session.turn('again');
  await commitChanges(session);
  expect(sandbox.shell('git cat-file blob HEAD:a')).toBe(TEXT.replace('5', 'five'));
  expect([edits(sandbox, 'diff --cached'), edits(sandbox, 'diff')]).toEqual(['', '+KEY']);
});

test('a file that has been untracked and ignored is committed as a deletion, and never with its new text', async () => {
  const { sandbox, session } = await afterTurn('git rm -q --cached b', 'echo b > .gitignore; echo KEY >> b');
  await commitChanges(session, { all: true });
  expect(sandbox.shell('git show --format= --name-status --no-renames; git status --porcelain; cat b')).toBe(
    'A\t.gitignore\nD\tb\nb\nKEY\n',
  );
});

test('a file in Git LFS that both have edited goes whole', async () => {
  const pointer = `#!/bin/sh
text=$(cat); printf 'version https://git-lfs.github.com/spec/v1\\noid %s\\n\\nsize %s\\n' "$(echo "$text" | sha256sum)" "\${#text}"`;
  const { sandbox, session } = await afterTurn(
    `cat > ~/lfs <<'END'\n${pointer}\nEND
     git config filter.lfs.clean 'sh ~/lfs'; echo 'a filter=lfs' > .git/info/attributes
     git add --renormalize a; git commit -qm Pointer; echo mine >> a`,
    'sed -i s/1/x/ a',
  );
  await commitChanges(session);
  expect(sandbox.shell('git cat-file blob HEAD:a')).toBe(sandbox.shell('sh ~/lfs < a'));
});

test('a hook that stashes and restores, as lint-staged does, loses nothing of the user’s', async () => {
  const { sandbox, session } = await afterTurn(
    'sed -i s/1/staged/ a; echo staged > added; git add a added; sed -i s/5/mine/ a; git update-index --assume-unchanged b; echo KEY >> b',
    'sed -i s/9/agent/ a',
  );
  const hook = `#!/bin/sh -e
git diff --binary > ~/unstaged; git checkout -q -- a; cp a ~/linted; git add a; git apply ~/unstaged`;
  sandbox.write('.git/hooks/pre-commit', hook, 0o755);
  await commitChanges(session, { message: '#12 Work' });
  expect(sandbox.shell('cat ~/linted; git log -1 --format=%s')).toBe(`${TEXT.replace('9', 'agent')}#12 Work\n`);
  expect([edits(sandbox, 'show'), edits(sandbox, 'diff --cached'), edits(sandbox, 'diff')]).toEqual([
    '-9 +agent',
    '-1 +staged +staged',
    '-5 +mine',
  ]);
  expect((await session.request('git.planCommit', {})).files.map(({ path }) => path)).toEqual(['a', 'added']);
});

test('a commit that the user makes while the hooks run is not taken for ours', async () => {
  const { sandbox, session, review } = await afterTurn('echo mine >> b', 'echo agent >> a');
  const hook = '#!/bin/sh\nenv -u GIT_INDEX_FILE git commit -q --no-verify -m Mine b';
  sandbox.write('.git/hooks/pre-commit', hook, 0o755);
  await expect(commitChanges(session)).rejects.toThrow(/cannot lock ref/);
  expect([edits(sandbox, 'show'), await review.lines()]).toEqual(['+mine', ['a +1 -0 unnamed']]);
});

test('after a bridge is killed in a post-commit hook, the index does not stage the commit’s reverse', async () => {
  const { sandbox, session } = await afterTurn('sed -i s/1/staged/ a; git add a', 'echo agent >> a; echo new > new');
  sandbox.write('.git/hooks/post-commit', '#!/bin/sh\ntouch ~/hook; sleep 600', 0o755);
  commitChanges(session).catch(() => {});
  await expect.poll(() => existsSync(join(sandbox.home, 'hook')), { timeout: 20_000 }).toBe(true);
  await sandbox.restart('SIGKILL');
  await (await session.again(sandbox)).request('git.status', {});
  expect([edits(sandbox, 'show'), edits(sandbox, 'diff --cached'), edits(sandbox, 'diff')]).toEqual([
    '+agent +new',
    '-1 +staged',
    '',
  ]);
  expect(sandbox.shell('ls .git')).not.toContain('flybridge');
});
