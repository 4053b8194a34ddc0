import { cpSync, existsSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call, editing, newSandbox, SocketClient, SocketSession, startSession } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';

const PAGE_BYTES = 4096;
const CALLS = 400;

async function run(sandbox, ...args) {
  const child = sandbox.run(args);
  return { code: await child.exited, output: child.stdout + child.stderr };
}

const storeOf = (sandbox) => join(sandbox.dataDir, 'flybridge.db');
const keptOf = ({ dataDir }) =>
  join(
    dataDir,
    readdirSync(dataDir).find((name) => /damaged-[\dTZ]+$/.test(name)),
  );

describe('a lost store causes no deletion', () => {
  const scenario = { on: { go: editing('echo work > new.txt', 'new.txt') } };

  /** A session with checkpoints, and work in its worktree. `before` runs while it is a draft. */
  async function withWork(before) {
    const sandbox = newSandbox();
    sandbox.commit({ 'a.txt': 'a\n' });
    await sandbox.start({ scenario });
    const session = await SocketSession.inWorktree(sandbox);
    await session.untilStatus('idle');
    await before?.(sandbox);
    await session.turn('go');
    await sandbox.process.stop();
    const [project] = readdirSync(join(sandbox.dataDir, 'checkpoints'));
    const pins = join(sandbox.dataDir, 'checkpoints', project, 'refs/sessions', session.sessionId);
    const isKept = () => [existsSync(pins), existsSync(join(session.view.session.folder, 'new.txt'))];
    return { sandbox, session, isKept };
  }

  test('one that is cut to 0 bytes is refused, and no later start or delete takes its sessions’ files', async () => {
    const { sandbox, session, isKept } = await withWork();
    truncateSync(storeOf(sandbox), 0);
    const refused = sandbox.run(['--port', '0', sandbox.home]);
    await expect(refused.link()).rejects.toThrow(/damaged \(its file is empty\).*flybridge rescue/);
    expect(await run(sandbox, 'rescue')).toMatchObject({ code: 0, output: expect.stringContaining('0 sessions') });

    await sandbox.start({ scenario, args: [sandbox.home] });
    const { agentId } = await (await SocketClient.connect(sandbox.link)).request('bridge.info', {});
    const fresh = await SocketSession.draft(sandbox, agentId, sandbox.project);
    await fresh.turn('hello');
    await fresh.request('session.delete', {});
    // A page that is still open asks for its session as it did at first.
    const draft = { agentId, folder: sandbox.project, worktree: { from: null, name: 'Try it', raceId: null } };
    await expect(
      fresh.client.request('session.attach', { sessionId: session.sessionId, draft, place: { at: 'end' } }),
    ).rejects.toThrow(/no such session/);
    await sandbox.restart();
    expect(isKept()).toEqual([true, true]);
  });

  test('one that is missing is named at the start', async () => {
    const { sandbox, isKept } = await withWork();
    rmSync(storeOf(sandbox));
    await sandbox.start({ args: [sandbox.home] });
    expect(isKept()).toEqual([true, true]);
    await expect.poll(() => sandbox.process.stderr).toMatch(/The store has no sessions.*are kept/);
  });

  test('one that has lost its last commits does not take a session for a draft', async () => {
    const { sandbox, session, isKept } = await withWork((box) => run(box, 'backup', join(box.root, 'earlier')));
    cpSync(join(sandbox.root, 'earlier/flybridge.db'), storeOf(sandbox));
    await sandbox.start();
    const again = await session.again(sandbox);
    expect([again.view.session.draft, isKept()]).toEqual([false, [true, true]]);
  });
});

describe('a damaged store', () => {
  const calls = Array.from({ length: CALLS }, (_, at) =>
    call(`c${at}`, { status: 'completed', rawOutput: `output-${at}-`.padEnd(2_000, '.') }),
  );
  const scenario = { on: { long: calls } };

  /** A short session, and then a long one, which fills most of the file. */
  async function damaged(damage) {
    const { sandbox, session: short } = await startSession({ scenario });
    await short.turn('short');
    const long = await SocketSession.draft(sandbox);
    await long.turn('long');
    await sandbox.process.stop();
    expect((await run(sandbox, 'rescue')).output).toMatch(/is not damaged/);
    const bytes = damage(readFileSync(storeOf(sandbox)));
    writeFileSync(storeOf(sandbox), bytes);
    return { sandbox, short, long, bytes };
  }

  const pageWith = (bytes, text) => Math.floor(bytes.indexOf(text) / PAGE_BYTES) * PAGE_BYTES;
  const zerosAt = (text) => (bytes) => bytes.fill(0, pageWith(bytes, text), pageWith(bytes, text) + 40_000);

  function storedCalls(sandbox) {
    const db = new DatabaseSync(storeOf(sandbox), { readOnly: true });
    const { count } = db.prepare("SELECT count(*) AS count FROM entries WHERE entry ->> 'kind' = 'tool'").get();
    db.close();
    return count;
  }

  test.each([
    ['cut in half', (bytes) => bytes.subarray(0, bytes.length / 2), CALLS / 4],
    ['with 40 kB of zeros', zerosAt('output-200-'), CALLS - 25],
  ])('%s is found by doctor, and rescued with the original kept', async (_, damage, atLeast) => {
    const { sandbox, short, long, bytes } = await damaged(damage);
    const doctor = await run(sandbox, 'doctor');
    expect(doctor).toMatchObject({ code: 1, output: expect.stringMatching(/FAIL .*is damaged.*flybridge rescue/) });

    expect(await run(sandbox, 'rescue')).toMatchObject({ code: 0, output: expect.stringContaining('2 sessions') });
    expect(readFileSync(keptOf(sandbox)).equals(bytes)).toBe(true);
    expect(storedCalls(sandbox)).toBeGreaterThan(atLeast);
    expect(await run(sandbox, 'doctor')).toMatchObject({ code: 0, output: expect.stringMatching(/ok .*The store/) });

    await sandbox.start({ scenario });
    expect((await short.again(sandbox)).lines).toEqual(['short', 'Echo: short']);
    const again = await long.again(sandbox);
    expect(again.lines.at(-1)).toMatch(/rescued from a damaged store/);
    expect((await again.client.request('sessions.search', { query: 'Echo: short' })).hits).toHaveLength(1);
    expect(await again.request('session.delete', {})).toContain(keptOf(sandbox));
  });

  test('lets its other sessions go on, and the damaged one be deleted', async () => {
    const { sandbox, short, long } = await damaged(zerosAt('output-350-'));
    await sandbox.start({ scenario });
    await expect(long.again(sandbox)).rejects.toThrow(/store is damaged.*flybridge rescue/);
    const again = await short.again(sandbox);
    expect(again.lines).toEqual(['short', 'Echo: short']);
    expect(await again.client.request('session.delete', { sessionId: long.sessionId })).toMatch(/flybridge rescue/);
    expect(await again.client.sessions()).toMatchObject([{ id: short.sessionId }]);
    expect((await run(sandbox, 'rescue')).output).toMatch(/Stop the bridge/);

    await sandbox.process.stop();
    expect((await run(sandbox, 'rescue')).output).toContain('1 session ');
    expect(readFileSync(storeOf(sandbox)).includes('output-')).toBe(false);
  });

  test('gives a conversation whose session is unreadable a new one, and keeps no allow rule without the deny rules', async () => {
    const { sandbox, session } = await startSession({ scenario });
    await session.turn('short');
    for (const [effect, path] of [
      ['allow', '**'],
      ['deny', 'secret-folder'],
    ])
      await session.client.request('rules.save', { id: null, rule: { effect, path, scope: { in: 'everywhere' } } });
    await sandbox.process.stop();
    // Zeros inside a value leave the file's structure sound.
    const text = readFileSync(storeOf(sandbox), 'latin1');
    const zeroed = text.replace(/"agentName"|"path":"secret-folder"/g, (found) => '\0'.repeat(found.length));
    writeFileSync(storeOf(sandbox), zeroed, 'latin1');
    await expect(sandbox.run(['--port', '0']).link()).rejects.toThrow(/store is damaged.*flybridge rescue/);

    expect((await run(sandbox, 'rescue')).output).toMatch(/permission rules/);
    await sandbox.start();
    const again = await session.again(sandbox);
    expect([again.view.session.title, ...again.lines.slice(0, 2)]).toEqual(['Rescued session', 'short', 'Echo: short']);
    expect(await again.client.request('rules.list', {})).toEqual([]);
  });

  test('whose file is empty keeps the log of a bridge that was killed, through a start, doctor and a rescue', async () => {
    const { sandbox, session } = await startSession({ scenario });
    await session.turn('long');
    await sandbox.process.stop('SIGKILL');
    truncateSync(storeOf(sandbox), 0);
    const log = readFileSync(`${storeOf(sandbox)}-wal`);
    await expect(sandbox.run(['--port', '0']).link()).rejects.toThrow(/damaged/);
    await run(sandbox, 'doctor');
    await run(sandbox, 'rescue');
    expect(readFileSync(`${keptOf(sandbox)}-wal`).equals(log)).toBe(true);
    await sandbox.start();
  });
});
