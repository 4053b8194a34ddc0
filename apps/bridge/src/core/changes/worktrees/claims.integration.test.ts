import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { answering, commitChanges, editing, newSandbox, SocketReview, SocketSession } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

/** What is said of a worktree is true of the disk, and what is removed can be brought back. */

const TEXT = '1\n2\n3\n4\n5\n6\n7\n';

async function start(on, spec = {}) {
  const sandbox = newSandbox();
  sandbox.commit({ a: TEXT, b: TEXT, gone: 'x\n', '.gitignore': '.env\nout/\n*.log\n' });
  await sandbox.start({ scenario: { on } });
  const session = await SocketSession.inWorktree(sandbox, spec);
  await session.turn('go');
  return { sandbox, session, root: session.view.session.worktree.root };
}
const apply = (session, choice, insteadOf) =>
  answering(choice, (choices) => session.request('worktree.apply', { choices, insteadOf }));
const status = (session) => session.request('worktree.status', {});
const pending = async (session) => (await status(session)).pending.listed.map(({ path }) => path);
const remove = (session, discardWork = false) => session.request('worktree.remove', { discardWork });
async function check(session, command) {
  const earlier = session.view.session.check?.terminalId;
  await session.request('worktree.check', { command });
  await session.until(({ session: { check } }) => check?.exit && check.terminalId !== earlier);
}
const isCurrent = async (session) => (await status(session)).workId === session.view.session.check.tested;

describe('“Applied” is checked against the main checkout', () => {
  test.each([
    ['git restore a', null],
    ['sed -i 7s/.*/7/ a', { text: 'Applied a to the main checkout' }],
    ['echo other > a', null],
  ])('after `%s` there, the work is unapplied', async (line, applied) => {
    const { sandbox, session, root } = await start({ go: editing('sed -i "1s/.*/A/;7s/.*/G/" a') });
    await apply(session);
    sandbox.shell(line);
    await expect(remove(session)).rejects.toThrow(/changes to 1 file/);
    expect([await pending(session), await status(session)]).toMatchObject([['a'], { applied, isApplied: false }]);
    await apply(session, 'exact');
    expect([sandbox.read('a'), await status(session)]).toMatchObject([
      sandbox.read(join(root, 'a')),
      { isApplied: true, lost: null },
    ]);
  });

  test('other edits and commits there leave it applied, and an edit to its lines outlasts the next apply', async () => {
    const { sandbox, session } = await start({ go: editing('sed -i 1s/.*/A/ a'), two: editing('sed -i 7s/.*/G/ a') });
    await apply(session);
    sandbox.shell('sed -i 4s/.*/mine/ a; git commit -qam Mine');
    expect(await status(session)).toMatchObject({ isApplied: true, lost: null, pending: { files: 0 } });
    sandbox.shell('sed -i 1s/.*/better/ a');
    await session.turn('two');
    expect((await apply(session)).questions).toEqual([]);
    expect(sandbox.read('a')).toBe('better\n2\n3\nmine\n5\n6\nG\n');
  });

  test('an apply that the first session undoes is unapplied for the one that took over', async () => {
    const { sandbox, session } = await start({ go: editing('echo x >> a') });
    const { step } = await apply(session);
    const { agentId } = session.view.session;
    const next = await SocketSession.attach(
      sandbox,
      await session.request('rewind.branch', { entryId: null, agentId }),
    );
    await new SocketReview(session).undo(step);
    await expect(remove(next)).rejects.toThrow(/changes to 1 file/);
    await apply(next);
    expect([sandbox.read('a'), (await status(session)).isApplied]).toEqual([`${TEXT}x\n`, true]);
  });
});

test('deleting the session of a removed worktree names the work that only its kept copy has', async () => {
  const { sandbox, session } = await start({ go: editing('echo x >> a') });
  await apply(session);
  await remove(session);
  expect(await status(session)).toMatchObject({ exists: false, lost: null });
  sandbox.shell('git restore a');
  await expect(session.request('session.delete', {})).rejects.toThrow(/changes to 1 file/);
  await apply(session);
  await session.request('session.delete', {});
  expect(sandbox.read('a')).toBe(`${TEXT}x\n`);
});

test('what a command wrote into an ignored folder is named, and what the set-up made is not', async () => {
  const { session } = await start(
    { write: [{ shell: 'echo found > out/report.md; head -c 2000000 /dev/zero > big.log' }] },
    { setup: 'mkdir out; touch out/built' },
  );
  expect((await status(session)).lost).toBeNull();
  await session.turn('write');
  await expect(remove(session)).rejects.toThrow('ignored files (big.log, out/report.md)');
  await expect(session.request('session.delete', {})).rejects.toThrow('out/report.md');
});

test('files of 20 MB are applied, whether new, changed or deleted', async () => {
  const sandbox = newSandbox();
  sandbox.shell('head -c 20000000 /dev/zero | tee changed > deleted');
  sandbox.commit();
  await sandbox.start({ scenario: { on: { go: [{ shell: 'mv deleted new; echo 1 >> new; echo 2 >> changed' }] } } });
  const session = await SocketSession.inWorktree(sandbox);
  const { folder } = (await session.turn('go')).session;
  const before = sandbox.shell('md5sum *');
  const outcome = await apply(session);
  expect(outcome).toMatchObject({ questions: [], unknown: [], failures: [] });
  expect([sandbox.shell('md5sum *'), await pending(session)]).toEqual([sandbox.shell('md5sum *', folder), []]);
  await new SocketReview(session).undo(outcome.step);
  expect([sandbox.shell('md5sum *'), await pending(session)]).toEqual([before, ['changed', 'deleted', 'new']]);
});

describe('a check', () => {
  test('counts only for the files that it tested', async () => {
    const { session } = await start({ go: editing('echo good > a', 'a') });
    await check(session, 'grep good a');
    expect(session.view.session.check.tested).toBeTypeOf('string');
    expect(await isCurrent(session)).toBe(true);
    const review = new SocketReview(session);
    const { step } = await review.revert('a');
    expect(await isCurrent(session)).toBe(false);
    await review.undo(step);
    expect(await isCurrent(session)).toBe(true);
  });

  test('does not count if they changed while it ran, and what it writes meanwhile is not applied', async () => {
    const { sandbox, session, root } = await start({ go: editing('echo good > a', 'a') });
    const checked = check(session, 'touch junit.xml; until [ -e ~/end ]; do sleep 0.05; done');
    await expect.poll(() => existsSync(join(root, 'junit.xml'))).toBe(true);
    expect(await pending(session)).toEqual(['a']);
    sandbox.write(join(root, 'a'), 'bad\n');
    sandbox.write('../end');
    await checked;
    expect([await isCurrent(session), await pending(session)]).toEqual([false, ['a']]);
  });

  test('writes files that are no part of the work, until somebody edits them', async () => {
    const { sandbox, session, root } = await start({ go: editing('echo good > a', 'a') });
    for (const _ of [1, 2]) await check(session, 'date +%N > junit.xml');
    expect((await session.request('worktree.differences', { against: null })).files).toBe(1);
    expect(await status(session)).toMatchObject({
      lost: expect.stringContaining('changes to 1 file '),
      byCheck: 'junit.xml',
    });
    expect([await pending(session), await isCurrent(session)]).toEqual([['a'], true]);
    await commitChanges(session, { message: 'Good' });
    expect(sandbox.shell('git show --format= --name-only', root)).toBe('a\n');
    sandbox.write(join(root, 'junit.xml'), 'mine\n');
    expect(await pending(session)).toEqual(['a', 'junit.xml']);
  });
});

describe('a removed worktree', () => {
  test('is restored with its files, its commits, its index and its list of changes, and is set up again', async () => {
    const shell = `echo 1 >> b; git commit -qam One; echo staged >> a; git add a; echo more >> a; rm gone; ln -s a link
      echo K=2 > .env; chmod 600 .env; echo found > out/report.md; head -c 17000000 /dev/urandom > large
      git init -q inner; git -C inner commit -q --allow-empty -m Inner`;
    const { sandbox, session, root } = await start(
      { go: [{ shell }] },
      { setup: 'mkdir -p out; touch out/built; echo K=1 > .env' },
    );
    const state = () =>
      sandbox.shell(
        `git status -sb; git log --format=%H; git diff --cached; git -C inner log --format=%s; readlink link
        stat -c "%a %n" .env a; md5sum .env a b large out/report.md`,
        root,
      );
    const review = new SocketReview(session);
    const before = [state(), await review.lines(), await pending(session)];
    await remove(session, true);
    expect([existsSync(root), sandbox.shell('find worktrees -name built -o -name a', sandbox.dataDir)]).toEqual([
      false,
      '',
    ]);
    await sandbox.restart();
    const again = await session.again(sandbox);
    expect(await status(again)).toMatchObject({ exists: false, canRestore: true });
    await again.request('worktree.restore', {});
    expect([state(), await new SocketReview(again).lines(), await pending(again)]).toEqual(before);
    await again.turn('more');
    expect([state(), statSync(join(root, 'out/built')).size]).toEqual([before[0], 0]);
    expect((await status(again)).ignored).toBe('.env, out/report.md');
    await remove(again, true);
    await expect(again.request('session.delete', {})).rejects.toThrow('(.env, out/report.md); commits in inner');
    await again.request('session.delete', { discardWork: true });
    expect(sandbox.shell('ls worktrees', sandbox.dataDir)).toBe('');
  });

  test('is restored with its steps, its turns to rewind, and what the agent has not been told', async () => {
    const { sandbox, session, root } = await start({ go: editing('echo x >> a; echo only > new', 'a', 'new') });
    const review = new SocketReview(session);
    const { step } = await review.revert('new');
    await remove(session, true);
    await expect(review.undo(step)).rejects.toThrow();
    await remove(session, true);
    await session.request('worktree.restore', {});
    expect(await new SocketReview(session, 'turn').lines()).toEqual(['a +1 -0']);
    const [{ id: entryId }] = session.entries('message');
    expect((await session.request('rewind.plan', { entryId })).listed).toMatchObject([{ path: 'a' }]);
    await session.turn('more');
    expect(JSON.stringify(sandbox.sent('session/prompt'))).toContain('\\"new\\": deleted');
    await review.undo(step);
    expect([sandbox.read(join(root, 'new')), await review.lines()]).toEqual(['only\n', ['a +1 -0', 'new +1 -0']]);
  });

  test('is restored after git has pruned what it had staged', async () => {
    const { sandbox, session, root } = await start({ go: editing('echo x >> a; git add a; echo y >> a') });
    await remove(session, true);
    sandbox.shell('git gc -q --prune=now');
    await session.request('worktree.restore', {});
    expect([sandbox.read(join(root, 'a')), sandbox.shell('git status -s', root)]).toEqual([`${TEXT}x\ny\n`, ' M a\n']);
  });

  test('leaves what a command wrote beside it', async () => {
    const { sandbox, session, root } = await start({ go: [{ shell: 'echo found > ../report.md' }] });
    await remove(session);
    await session.request('worktree.restore', {});
    expect(sandbox.read(join(root, '../report.md'))).toBe('found\n');
  });

  test('can be taken again after its apply is undone', async () => {
    const { sandbox, session } = await start({ go: editing('echo only > new') }, { raceId: 'therace1' });
    const { step } = await apply(session);
    await remove(session);
    expect((await status(session)).isApplied).toBe(true);
    await new SocketReview(session).undo(step);
    expect([existsSync(join(sandbox.project, 'new')), (await status(session)).isApplied]).toEqual([false, false]);
    await apply(session);
    expect(sandbox.read('new')).toBe('only\n');
  });
});

describe('one racer replaces another', () => {
  async function race() {
    const { sandbox, session: first } = await start({
      go: editing('sed -i 1s/.*/first/ a; echo f > first; echo same > same'),
      other: editing('sed -i 1s/.*/second/ a b; echo same > same; mkdir d; touch d/new'),
    });
    const second = await SocketSession.inWorktree(sandbox);
    await second.turn('other');
    await apply(first);
    return { sandbox, first, second, main: () => sandbox.shell('git status -s; head -qn1 a b') };
  }

  test('after asking, and as one step', async () => {
    const { sandbox, first, second, main } = await race();
    sandbox.shell('sed -i 1s/.*/mine/ b');
    const before = main();
    expect((await apply(second, undefined, [first.sessionId])).questions).toMatchObject([{ path: 'b' }]);
    expect(main()).toBe(before);
    const { step } = await apply(second, 'exact', [first.sessionId]);
    expect(main()).toBe(' M a\n M b\n?? d/\n?? same\nsecond\nsecond\n');
    expect([await status(first), await status(second)]).toMatchObject([
      { isApplied: false, applied: null },
      { isApplied: true },
    ]);
    await new SocketReview(second).undo(step);
    expect([main(), (await status(first)).isApplied]).toEqual([before, true]);
  });

  test('or not at all', async () => {
    const { sandbox, first, second, main } = await race();
    sandbox.write('d', 'in the way\n');
    const before = main();
    await expect(apply(second, undefined, [first.sessionId])).rejects.toThrow(/in the way/);
    expect(main()).toBe(before);
  });
});
