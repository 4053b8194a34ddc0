import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync } from 'node:fs';
import { newSandbox, programs, runCommand, SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const FLYBRIDGE = [process.execPath, programs.flybridge];
const colours = { foreground: '#ffffff', background: '#000000', ansi: Array(16).fill('#808080') };
const DISPLAY = { columns: 80, rows: 24, colours };
/** Root may write to any folder, except from a user namespace. */
const UNPRIVILEGED = process.getuid?.() === 0 ? ['unshare', '--user'] : [];
const canDropPrivileges = spawnSync('env', [...UNPRIVILEGED, 'true']).status === 0;

/** Lets the bridge open `more` files beyond those that it has open. */
function allowDescriptors({ process: { pid } }, more) {
  const open = new Set(readdirSync(`/proc/${pid}/fd`).map(Number));
  let limit = 0;
  for (let free = 0; free < more || open.has(limit); limit++) if (!open.has(limit)) free++;
  execFileSync('prlimit', ['--pid', `${pid}`, `--nofile=${limit}:`]);
}

test('with 64 file descriptors, the sessions that don’t fit fail alone', async () => {
  const sandbox = newSandbox();
  sandbox.commit({ 'a.txt': 'a\n' });
  const { session: first } = await startSession(
    { scenario: {}, command: ['prlimit', '--nofile=64', ...FLYBRIDGE] },
    sandbox,
  );
  await first.turn('first');
  const { agentId, folder } = first.view.session;
  const ids = Array.from({ length: 16 }, (_, at) => `session${String(at).padStart(9, '0')}`);
  const { client } = first;
  for (const sessionId of ids) {
    await client.request('session.attach', { sessionId, draft: { agentId, folder }, place: { at: 'end' } });
    await client.request('session.prompt', { sessionId, text: 'hello' });
    await client.until(sessionId, ({ session }) => session.unread);
  }
  const failures = ids.flatMap((id) => client.views.get(id).session.phase.failure?.message ?? []);
  expect(new Set(failures)).toEqual(new Set([expect.stringContaining('too many files open')]));
  await first.turn('still here');
  expect(first.lines.at(-1)).toBe('Echo: still here');
  expect(await sandbox.process.stop()).toBe(0);
  expect(sandbox.liveProcesses()).toEqual([]);
});

test('with no descriptor left, each operation that needs one fails, and works again later', async () => {
  const { sandbox, session } = await startSession({ scenario: { on: { run: runCommand({ command: 'echo ran' }) } } });
  const other = await SocketSession.draft(sandbox);
  await Promise.all([session.turn('one'), other.turn('one')]);
  const operations = [
    () => session.request('shell.open', { display: DISPLAY, unlessAny: false }),
    () => session.client.request('sessions.ofAgent', { agentId: 'demo', folder: sandbox.project }),
  ];

  allowDescriptors(sandbox, 0);
  for (const operation of operations) await expect(operation()).rejects.toThrow(/too many (open files|files open)/i);
  await session.turn('run');
  expect(sandbox.answers('terminal/create')).toMatchObject([{ error: {} }]);
  // Ending an agent is what frees descriptors.
  await other.request('session.close', {});
  expect(sandbox.liveProcesses().filter((line) => line.includes('scenario-agent'))).toHaveLength(1);

  allowDescriptors(sandbox, 500);
  expect(await operations[0]()).toEqual(expect.any(String));
  await session.turn('run');
  expect(sandbox.answers('terminal/output').at(-1).result.output).toContain('ran');
});

test.skipIf(!canDropPrivileges)('a data folder that has become read-only does not keep the agents alive', async () => {
  const scenario = { on: { go: [{ shell: 'sleep 600 >/dev/null 2>&1 &' }] } };
  const { sandbox, session } = await startSession({ scenario, command: [...UNPRIVILEGED, ...FLYBRIDGE] });
  await session.turn('go');
  chmodSync(sandbox.dataDir, 0o500);
  const code = await sandbox.process.stop();
  chmodSync(sandbox.dataDir, 0o700);
  const left = sandbox.liveProcesses();
  sandbox.kill('sleep 600');
  expect([code, left]).toEqual([0, []]);
});

test('a clock that jumps back gives no negative time, and holds up no shutdown', async () => {
  const sandbox = newSandbox();
  // From when the file exists, each reading of the clock is an hour before the last.
  const clock = sandbox.write(
    '../clock.cjs',
    `const { now } = Date; let back = 0;
     Date.now = () => now() - (require('fs').existsSync('jump') ? (back += 3_600_000) : 0);`,
  );
  const go = [{ shell: `(trap '' TERM; exec sleep 600) >/dev/null 2>&1 &` }, { shell: 'touch jump' }];
  const command = [process.execPath, '--require', clock, programs.flybridge];
  const { session } = await startSession({ scenario: { on: { go } }, command }, sandbox);
  const { workedMs } = (await session.turn('go')).session;
  const code = await sandbox.process.stop();
  sandbox.kill('sleep 600');
  expect([workedMs > 0 && workedMs < 60_000, code]).toEqual([true, 0]);
});
