import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  answering,
  ask,
  commitChanges,
  editing,
  newSandbox,
  SocketReview,
  SocketSession,
} from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const TEXT = '1\n2\n3\n4\n5\n6\n7\n';

async function start(on, config) {
  const sandbox = newSandbox();
  sandbox.commit({ a: TEXT, gone: 'x\n', 'app/b': 'b\n', '.gitignore': '.env\nout/\nsecret.key\n' });
  await sandbox.start({ scenario: { on }, config });
  return sandbox;
}
const apply = (session, choice) => answering(choice, (choices) => session.request('worktree.apply', { choices }));
const pending = async (session) =>
  (await session.request('worktree.status', {})).pending.listed.map(({ path }) => path);
const branches = (sandbox) => sandbox.shell('git branch --format="%(refname:short)"').trim().split('\n');

test('a worktree starts from the working tree as it is, with the listed ignored files and its set-up done', async () => {
  const sandbox = await start(
    { go: editing('cat ready .env >> a', 'a') },
    {
      worktrees: {
        setup: 'false',
        projects: { '~/project': { copy: ['.env', 'out/keep'], setup: 'basename "$FLYBRIDGE_MAIN_CHECKOUT" > ready' } },
      },
    },
  );
  sandbox.shell(
    'echo staged >> a; git add a; echo dirty >> a; echo new > new; rm gone; echo K=1 > .env; mkdir out; touch out/keep out/drop secret.key',
  );
  const main = () => sandbox.shell('git status --porcelain; git rev-parse HEAD; git diff --cached; cat a');
  const before = main();
  const session = await SocketSession.inWorktree(sandbox, { name: 'Mend the café!' });
  const { folder, worktree } = (await session.turn('go')).session;
  expect(worktree.branch).toMatch(/^flybridge\/mend-the-cafe-\w{6}$/);
  expect(sandbox.shell('ls . out; cat a', folder)).toBe(
    `.:\na\napp\nnew\nout\nready\n\nout:\nkeep\n${TEXT}staged\ndirty\nproject\nK=1\n`,
  );
  expect(session.entries('tool')[0]).toMatchObject({
    title: expect.stringMatching(/^Set up the worktree/),
    exit: { exitCode: 0 },
  });
  expect([await new SocketReview(session).lines(), await pending(session), main()]).toEqual([
    ['a +2 -0'],
    ['a'],
    before,
  ]);
});

test('or from a branch, for a folder within the repository, whose rules hold in it', async () => {
  const sandbox = await start({
    go: [
      ask({ toolCallId: 't', kind: 'edit', locations: [{ path: 'b' }] }),
      { shell: 'echo x >> b; echo top > ../top' },
    ],
  });
  sandbox.shell(
    'git switch -qc other; echo other > other; git add other; git commit -qm other; git switch -q main; echo dirty > dirty',
  );
  const folder = join(sandbox.project, 'app');
  const session = await SocketSession.inWorktree(sandbox, { from: 'other' }, folder);
  expect((await session.client.request('worktree.options', { folder })).branches).toContain('other');
  await session.client.request('rules.save', {
    id: null,
    rule: { effect: 'allow', toolKind: 'edit', scope: { in: 'project', folder } },
  });
  expect((await session.turn('go')).session.phase.name).toBe('idle');
  expect(sandbox.shell('ls ..', session.view.session.folder)).toBe('a\napp\ngone\nother\ntop\n');
  await apply(session);
  expect(sandbox.shell('git status --porcelain')).toBe(' M app/b\n?? dirty\n?? top\n');
});

test('one that can’t be made says why, and leaves nothing', async () => {
  const sandbox = await start({});
  await expect(SocketSession.inWorktree(sandbox, { from: '--all' })).rejects.toThrow(/no branch “--all”/);
  await expect(SocketSession.inWorktree(sandbox, {}, sandbox.root)).rejects.toThrow(/not in a git repository/);
  sandbox.write('.git/hooks/post-checkout', '#!/bin/sh\necho No thanks >&2; exit 1', 0o755);
  await expect(SocketSession.inWorktree(sandbox)).rejects.toThrow(/No thanks/);
  expect([branches(sandbox), sandbox.shell('git worktree list | wc -l')]).toEqual([['main'], '1\n']);
});

test('applying merges with the main checkout, brings only what is new the second time, and can be undone', async () => {
  const sandbox = await start({
    one: editing('sed -i 1s/.*/A/ a; rm gone; echo n > new; echo K=2 > .env'),
    two: editing('sed -i 1s/.*/B/ a; rm new'),
  });
  const session = await SocketSession.inWorktree(sandbox);
  await session.turn('one');
  sandbox.shell('sed -i 7s/.*/mine/ a');
  const main = () => sandbox.shell('git status --porcelain --ignored; sed -n "1p;7p" a');
  await apply(session);
  const first = ' M a\n D gone\n?? new\nA\nmine\n';
  expect([main(), await pending(session)]).toEqual([first, []]);
  await session.turn('two');
  const { step } = await apply(session);
  expect(main()).toBe(' M a\n D gone\nB\nmine\n');
  await new SocketReview(session).undo(step);
  expect([main(), await pending(session)]).toEqual([first, ['a', 'new']]);
});

test('conflicts are reported before anything is touched, and each can be left or marked', async () => {
  const sandbox = await start({ go: editing('sed -i 1s/.*/theirs/ a; echo n > new') });
  const session = await SocketSession.inWorktree(sandbox);
  await session.turn('go');
  sandbox.shell('sed -i 1s/.*/mine/ a');
  expect(await apply(session)).toMatchObject({ step: null, questions: [{ path: 'a', hasMarkers: true }] });
  expect(sandbox.shell('git status --porcelain')).toBe(' M a\n');
  await apply(session, 'skip');
  expect([sandbox.shell('head -1 a; cat new'), await pending(session)]).toEqual(['mine\nn\n', ['a']]);
  await apply(session, 'merged');
  expect(sandbox.read('a')).toMatch(/^<<<<<<< main checkout\nmine\n=======\ntheirs\n>>>>>>> flybridge\/try-it/);
});

test('removal is refused while work would be lost, and a branch with commits stays', async () => {
  const sandbox = await start({ go: editing('echo x >> a') });
  const [session, other] = [await SocketSession.inWorktree(sandbox), await SocketSession.inWorktree(sandbox)];
  await Promise.all([session.turn('go'), other.turn('go')]);
  await expect(session.request('worktree.remove', { discardWork: false })).rejects.toThrow(/1 file that/);
  await expect(other.request('session.delete', {})).rejects.toThrow(/1 file that/);
  const { branch, root } = session.view.session.worktree;
  sandbox.write('.git/hooks/pre-commit', '#!/bin/sh\necho Lint failed >&2; exit 1', 0o755);
  await expect(commitChanges(session, { message: 'No' })).rejects.toThrow(/Lint failed/);
  sandbox.shell('rm .git/hooks/pre-commit');
  await commitChanges(session, { message: '--Add $(x)' });
  expect(await session.request('worktree.status', {})).toMatchObject({ lost: null, unmerged: 1 });
  await session.request('worktree.remove', { discardWork: false });
  await other.request('session.delete', { discardWork: true });
  expect([existsSync(root), branches(sandbox), sandbox.shell('git worktree list | wc -l')]).toEqual([
    false,
    [branch, 'main'],
    '1\n',
  ]);
  expect(sandbox.shell(`git log -1 --format=%s ${branch}`)).toBe('--Add $(x)\n');
  expect([await new SocketReview(session).lines(), (await session.request('worktree.status', {})).exists]).toEqual([
    [],
    false,
  ]);
  await expect(session.prompt('go')).rejects.toThrow(/worktree has been removed/);
});

test('racers start from one commit, are checked after their turn, and are compared with each other', async () => {
  const sandbox = await start({ good: editing('echo good > a; touch same'), bad: editing('echo bad > a; touch same') });
  const race = { raceId: 'therace1', check: 'grep good a' };
  sandbox.write('dirty', '1');
  const good = await SocketSession.inWorktree(sandbox, race);
  sandbox.write('dirty', '2');
  const bad = await SocketSession.inWorktree(sandbox, race);
  await Promise.all([good.turn('good'), bad.turn('bad')]);
  const views = await Promise.all([good, bad].map((one) => one.until(({ session }) => session.check?.exit)));
  expect(views.map(({ session }) => [session.check.exit.exitCode, session.workedMs > 0])).toEqual([
    [0, true],
    [1, true],
  ]);
  expect((await good.request('worktree.differences', { against: bad.sessionId })).listed).toMatchObject([
    { path: 'a', lines: { added: 1, removed: 1 } },
  ]);
  expect((await good.request('worktree.differences', { against: null })).files).toBe(2);
});

test('Stop ends a set-up, which runs again with the next prompt', async () => {
  const sandbox = await start({});
  const session = await SocketSession.inWorktree(sandbox, { setup: '[ -e ~/quick ] || sleep 987' });
  await session.prompt('one');
  await expect.poll(() => sandbox.liveProcesses()).toContain('sleep 987');
  await session.cancel();
  await session.untilStatus('idle');
  expect([sandbox.liveProcesses().includes('sleep 987'), sandbox.prompts()]).toEqual([false, []]);
  sandbox.write('../quick');
  await session.turn('two');
  expect([session.entries('tool').map(({ status }) => status), sandbox.prompts()]).toEqual([
    ['unfinished', 'completed'],
    ['two'],
  ]);
});

describe('nothing goes with a worktree unannounced', () => {
  const remove = (session) => session.request('worktree.remove', { discardWork: false });

  test.each([
    ['a changed ignored file', 'echo K=2 > .env', /ignored files \(\.env\)/],
    [
      'commits in a nested repository',
      'git init -q sub && git -C sub commit -q --allow-empty -m a && git add -A && git commit -qm b',
      /commits in sub/,
    ],
  ])('%s', async (_, shell, warning) => {
    const sandbox = await start({ go: [{ shell }] });
    sandbox.write('.env', 'K=1\n');
    const session = await SocketSession.inWorktree(sandbox);
    await session.turn('go');
    await expect(remove(session)).rejects.toThrow(warning);
  });

  test('edits that were made after its set-up was stopped', async () => {
    const sandbox = await start({}, { worktrees: { setup: 'sleep 600' } });
    const session = await SocketSession.inWorktree(sandbox);
    await session.prompt('go');
    await session.until(() => session.entries('tool').length > 0);
    await session.request('session.cancel', { lastPromptId: session.view.session.lastPromptId });
    sandbox.write(join((await session.untilStatus('idle')).session.folder, 'a'), 'mine\n');
    await expect(remove(session)).rejects.toThrow(/changes to 1 file/);
  });

  test.each([
    ['keeps', 'git checkout -q a', 2],
    ['keeps', 'rm new', 2],
    ['deletes', 'true', 1],
    ['deletes', 'git add -A; git commit -qm mine', 1],
  ])(
    'removal %s the branch that holds the uncommitted start, after `%s` in the main checkout',
    async (_, line, left) => {
      const sandbox = await start({});
      sandbox.shell('echo dirty >> a; echo new > new');
      const session = await SocketSession.inWorktree(sandbox);
      await session.turn('go');
      sandbox.shell(line);
      expect(await session.request('worktree.status', {})).toMatchObject({ carried: 2, unmerged: left - 1 });
      await remove(session);
      expect(branches(sandbox)).toHaveLength(left);
    },
  );

  test('a branch whose start has been rebased away and pruned', async () => {
    const sandbox = await start({ go: [{ shell: 'git reset -q --hard main && git commit -q --allow-empty -m Own' }] });
    sandbox.shell('echo dirty >> a');
    const session = await SocketSession.inWorktree(sandbox);
    await session.turn('go');
    sandbox.shell('git reflog expire --expire=now --all; git gc -q --prune=now');
    await remove(session);
    expect(branches(sandbox)).toHaveLength(2);
  });
});

test('a file that was applied stays when the worktree comes to ignore it', async () => {
  const sandbox = await start({ one: [{ shell: 'echo 1 > local' }], two: [{ shell: 'echo local >> .gitignore' }] });
  const session = await SocketSession.inWorktree(sandbox);
  for (const prompt of ['one', 'two']) {
    await session.turn(prompt);
    await apply(session);
  }
  expect(sandbox.shell('cat local; tail -1 .gitignore')).toBe('1\nlocal\n');
});

test('a file in the way of a folder is reported before anything is written', async () => {
  const sandbox = await start({ go: [{ shell: 'mkdir d; mv gone d/gone' }] });
  const session = await SocketSession.inWorktree(sandbox);
  await session.turn('go');
  sandbox.write('d', 'mine\n');
  await expect(apply(session)).rejects.toThrow(/^d in the main checkout is in the way of d\/gone/);
  expect(sandbox.read('gone')).toBe('x\n');
});

test('line ends that git converted for the worktree are no conflict, and the main checkout keeps its own', async () => {
  const sandbox = await start({ go: [{ shell: 'sed -i s/3/three/ dos' }] });
  sandbox.commit({ '.gitattributes': '* text=auto\n', dos: TEXT.replaceAll('\n', '\r\n') });
  const session = await SocketSession.inWorktree(sandbox);
  await session.turn('go');
  expect((await apply(session)).questions).toEqual([]);
  expect([sandbox.read('dos'), await pending(session)]).toEqual([
    TEXT.replace('3', 'three').replaceAll('\n', '\r\n'),
    [],
  ]);
});

test('worktrees that share a checkpoint store can all be scanned at once', async () => {
  const sandbox = await start({
    'session/prompt': [{ shell: 'for n in 1 2 3 4 5 6 7 8; do echo $n > $PROMPT$n; done' }],
  });
  const sessions = await Promise.all([1, 2, 3, 4].map(() => SocketSession.inWorktree(sandbox)));
  for (const [at, prompt] of ['p', 'q', 'r'].entries()) {
    const counts = sessions.map(async (session) => {
      await session.turn(prompt);
      return (await session.request('worktree.differences', { against: null })).files;
    });
    expect(await Promise.all(counts)).toEqual(sessions.map(() => 8 * (at + 1)));
  }
  const shared = sandbox
    .shell('find checkpoints -name "sharedindex.*" -printf "%h\\n"', sandbox.dataDir)
    .trim()
    .split('\n');
  expect(new Set(shared).size).toBeGreaterThanOrEqual(4);
});
