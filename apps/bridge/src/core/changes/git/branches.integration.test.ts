import {
  call,
  callUpdate,
  commitChanges,
  editing,
  newSandbox,
  SocketReview,
  SocketSession,
} from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const WITH_REMOTE =
  'git clone -q --bare . ~/remote.git; git remote add origin ~/remote.git; git fetch -q; git clone -q ~/remote.git ~/theirs';

async function start(on = {}) {
  const sandbox = newSandbox();
  sandbox.commit({ a: 'a\n', b: 'b\n', '.gitignore': '.env\n' });
  sandbox.shell(WITH_REMOTE);
  await sandbox.start({ scenario: { on: { go: editing('echo agent > a', 'a'), ...on } } });
  const theyPush = (line) =>
    sandbox.shell(`cd ~/theirs; ${line}; git add .; git commit -qm Theirs; git push -q origin HEAD`);
  return { sandbox, theyPush };
}
async function atHead(session, method, params) {
  const { branch, head } = await session.request('git.status', {});
  return session.request(method, { branch, head, ...params });
}
const paths = async (session, view) =>
  (await session.request('git.differences', { view })).listed.map(({ path }) => path);

test('a branch is created, renamed and pushed under its own name, and never by force', async () => {
  const { sandbox, theyPush } = await start();
  sandbox.shell(
    'git switch -qc first origin/main; git config remote.origin.push "+refs/heads/*:refs/heads/*"; echo x > mine',
  );
  const session = await SocketSession.draft(sandbox);
  await session.turn('go');
  await expect(session.request('git.branch', { action: 'create', name: 'a b' })).rejects.toThrow(/can’t be the name/);
  await expect(session.request('git.branch', { action: 'rename', name: 'main' })).rejects.toThrow(/already/);
  await session.request('git.branch', { action: 'rename', name: 'fix' });
  await session.until((view) => view.session.branch === 'fix');
  await commitChanges(session);
  expect([await paths(session, 'uncommitted'), await paths(session, 'branch')]).toEqual([['mine'], ['a']]);
  expect(await session.request('git.status', {})).toMatchObject({
    upstream: null,
    base: { name: 'origin/main', ahead: 1, behind: 0 },
  });
  expect(await atHead(session, 'git.push', { remote: 'origin' })).toEqual({ pushed: 'origin/fix' });
  expect(sandbox.shell('git rev-parse --abbrev-ref @{u}; git -C ~/remote.git rev-list --count main..fix')).toBe(
    'origin/fix\n1\n',
  );

  theyPush('git fetch -q; git switch -q fix; echo theirs > b');
  await commitChanges(session, { all: true });
  await expect(atHead(session, 'git.push', { remote: 'origin' })).rejects.toThrow(/never overwrites/);
  expect(sandbox.shell('git -C ~/remote.git log -1 --format=%s fix')).toBe('Theirs\n');
  expect(await atHead(session, 'git.update', { from: 'upstream' })).toBe('merged');
  await atHead(session, 'git.push', { remote: 'origin' });
  expect(sandbox.shell('git -C ~/remote.git rev-parse fix')).toBe(sandbox.shell('git rev-parse HEAD'));
});

test('a named worktree’s first commit is pushed only once the user has agreed to its files', async () => {
  const { sandbox } = await start();
  sandbox.shell('echo private > notes; echo dirty >> b');
  await expect(SocketSession.inWorktree(sandbox, { branch: 'main' })).rejects.toThrow(/already/);
  const session = await SocketSession.inWorktree(sandbox, { branch: 'fix/cart' });
  await session.turn('go');
  await commitChanges(session);
  const { carried } = await atHead(session, 'git.push', { remote: 'origin' });
  expect([carried.files, sandbox.shell('git -C ~/remote.git branch')]).toEqual([['b', 'notes'], '* main\n']);
  expect((await session.request('worktree.status', {})).carried).toBe(2);
  await atHead(session, 'git.push', { remote: 'origin', carried: carried.commits });
  expect(sandbox.shell('git -C ~/remote.git show fix/cart:a')).toBe('agent\n');
  expect(await atHead(session, 'git.push', { remote: 'origin' })).toEqual({ pushed: 'origin/fix/cart' });
});

test('a switch or an update is no agent’s change, keeps unreviewed work, and waits for every turn in the folder', async () => {
  const { sandbox, theyPush } = await start({ wait: [{ until: 'cancel' }] });
  sandbox.shell(
    'git switch -qc other; echo other > b; git commit -qam Other; git switch -qc clash; echo clash > a; git commit -qam Clash; git switch -q main',
  );
  const [session, other] = [await SocketSession.draft(sandbox), await SocketSession.draft(sandbox)];
  await session.turn('go');
  await other.prompt('wait');
  await expect.poll(() => sandbox.prompts(), { timeout: 20_000 }).toContain('wait');
  await expect(session.request('git.branch', { action: 'switch', name: 'other' })).rejects.toThrow(/at work/);
  await other.cancel();
  await other.untilStatus('idle');
  await expect(session.request('git.branch', { action: 'switch', name: 'clash' })).rejects.toThrow(/overwritten/);
  await session.request('git.branch', { action: 'switch', name: 'other' });
  theyPush('echo theirs > c');
  expect(await atHead(session, 'git.update', { from: 'base' })).toBe('merged');
  await Promise.all([session.turn('nothing'), other.turn('nothing')]);
  expect([
    await new SocketReview(session).lines(),
    await new SocketReview(other).lines(),
    sandbox.shell('cat a b c'),
  ]).toEqual([['a +1 -1'], [], 'agent\nother\ntheirs\n']);
  theyPush('echo theirs > .env; git add -f .env');
  sandbox.write('.env', 'KEY=1\n');
  await expect(atHead(session, 'git.update', { from: 'base' })).rejects.toThrow(/ignored file \.env/);
  expect(sandbox.read('.env')).toBe('KEY=1\n');
});

test('a conflict stops Commit, and the merge is aborted, or finished once its markers are gone', async () => {
  const { sandbox, theyPush } = await start({ resolve: editing('echo both > a', 'a') });
  const session = await SocketSession.draft(sandbox);
  await session.turn('go');
  await session.request('git.branch', { action: 'create', name: 'fix' });
  await commitChanges(session);
  theyPush('echo theirs > a');
  sandbox.shell('echo mine >> b');
  expect(await atHead(session, 'git.update', { from: 'base' })).toBe('conflicts');
  await session.request('git.endMerge', { how: 'abort' });
  expect(sandbox.shell('cat a b')).toBe('agent\nb\nmine\n');
  await atHead(session, 'git.update', { from: 'base' });
  expect(await session.request('git.status', {})).toMatchObject({ operation: 'merge', conflicts: ['a'] });
  await expect(commitChanges(session, { all: true })).rejects.toThrow(/merge is in progress/);
  await expect(session.request('git.endMerge', { how: 'commit' })).rejects.toThrow(/a still has conflict markers/);
  sandbox.shell('git add a');
  await expect(session.request('git.endMerge', { how: 'commit' })).rejects.toThrow(/a still has conflict markers/);
  await session.turn('resolve');
  await session.request('git.endMerge', { how: 'commit' });
  expect(sandbox.shell('git show HEAD:a; git status --porcelain; git log -1 --format=%s HEAD^2')).toBe(
    'both\n M b\nTheirs\n',
  );
});

test('what an update writes is not taken for the doing of background work', async () => {
  const command = 'sleep 971';
  const serve = [
    call('a', { kind: 'execute', status: 'in_progress', rawInput: { command } }),
    { detach: command },
    callUpdate('a', { status: 'completed' }),
  ];
  const { sandbox, theyPush } = await start({ serve });
  const session = await SocketSession.draft(sandbox);
  await session.turn('serve');
  await session.until((view) => view.session.background.length > 0);
  theyPush('echo theirs > b');
  await atHead(session, 'git.update', { from: 'upstream' });
  sandbox.write('built', 'x\n');
  const { files } = await session.request('git.planCommit', {});
  expect(files).toMatchObject([{ path: 'built', doubt: 'uncertain' }]);
  expect((await new SocketReview(session).files()).map(({ path }) => path)).toEqual(['built']);
});

test('a switch does not leave the commits of a detached HEAD on no branch', async () => {
  const { sandbox } = await start();
  sandbox.shell('git switch -q --detach');
  const session = await SocketSession.draft(sandbox);
  await session.turn('go');
  await commitChanges(session);
  const toMain = () => session.request('git.branch', { action: 'switch', name: 'main' });
  await expect(toMain()).rejects.toThrow(/1 commit on no branch/);
  await session.request('git.branch', { action: 'create', name: 'größe/#1' });
  await toMain();
  expect(sandbox.shell('git show "größe/#1:a"; cat a')).toBe('agent\na\n');
});

test('a single-branch clone knows what has been pushed', async () => {
  const { sandbox } = await start();
  sandbox.shell('git remote set-branches origin main; git switch -qc fix');
  const session = await SocketSession.draft(sandbox);
  await session.turn('go');
  await commitChanges(session);
  await atHead(session, 'git.push', { remote: 'origin' });
  sandbox.shell('git commit -q --allow-empty -m More');
  expect((await session.request('git.status', {})).upstream).toEqual({ name: 'origin/fix', ahead: 1, behind: 0 });
  await atHead(session, 'git.push', { remote: 'origin' });
  expect((await session.request('git.status', {})).upstream.ahead).toBe(0);
});

test('a command waits for another that is not on a terminal', async () => {
  const { sandbox } = await start();
  const session = await SocketSession.draft(sandbox);
  await session.turn('go');
  await Promise.all([
    session.request('git.branch', { action: 'set-base', name: 'origin/main' }),
    session.request('git.branch', { action: 'rename', name: 'fix' }),
  ]);
  expect(sandbox.shell('git config branch.fix.gh-merge-base')).toBe('main\n');
});
