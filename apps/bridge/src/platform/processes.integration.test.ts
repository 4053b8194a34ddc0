import { spawn } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newSandbox, startSession } from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';

const ESCAPES = [
  { detach: 'trap "" TERM; sleep 601 & exit' },
  { detach: 'exec env -i HOME="$HOME" sleep 602' },
  { request: 'terminal/create', params: { command: 'trap "" TERM HUP; sleep 603' } },
  // An orphan in a group of its own, without the mark.
  {
    request: 'terminal/create',
    params: { command: 'set -m; env -i HOME="$HOME" nohup sleep 604 >/dev/null 2>&1 & sleep 1' },
  },
  { until: 'forever' },
];
const SLEEPERS = ['sleep 601', 'sleep 602', 'sleep 603', 'sleep 604'];

const recordOf = (sandbox) => JSON.parse(sandbox.read(join(sandbox.dataDir, 'processes.json')));

async function startEscaping() {
  const { session, sandbox } = await startSession({ scenario: { stubborn: true, on: { go: ESCAPES } } });
  await session.prompt('go');
  await expect.poll(() => sandbox.liveProcesses()).toEqual(expect.arrayContaining(SLEEPERS));
  await expect.poll(() => sandbox.liveProcesses().some((line) => line.includes('set -m'))).toBe(false);
  return { session, sandbox };
}

test('nothing outlives the bridge, even if it ignores SIGTERM or has left its group and environment', async () => {
  const { sandbox } = await startEscaping();
  expect(await sandbox.process.stop()).toBe(0);
  expect(sandbox.liveProcesses()).toEqual([]);
  expect(existsSync(join(sandbox.dataDir, 'processes.json'))).toBe(false);
});

test.each(['session.close', 'session.delete'])('nor its session, after %s', async (method) => {
  const { session, sandbox } = await startEscaping();
  await session.request(method, {});
  expect(sandbox.liveProcesses()).toEqual([]);
});

test('what a killed bridge left is ended by the next, before it listens', async () => {
  const { sandbox } = await startEscaping();
  const isRecorded = (line) =>
    recordOf(sandbox).members.some((identity) => {
      const file = `/proc/${Number.parseInt(identity, 10)}/cmdline`;
      return existsSync(file) && readFileSync(file, 'utf8').replaceAll('\0', ' ').trim() === line;
    });
  await expect.poll(() => isRecorded('sleep 604')).toBe(true);
  await sandbox.process.stop('SIGKILL');
  expect(sandbox.liveProcesses()).toEqual(expect.arrayContaining([...SLEEPERS, expect.stringContaining('scenario')]));
  await sandbox.start();
  expect(sandbox.liveProcesses()).toEqual([]);
});

test('and so is what it had no time to record, by its mark', async () => {
  const { session, sandbox } = await startSession({ scenario: { on: { go: [{ detach: 'sleep 606 & exit' }] } } });
  await session.turn('go');
  await expect.poll(() => sandbox.liveProcesses()).toContain('sleep 606');
  await sandbox.restart('SIGKILL', () =>
    sandbox.write(join(sandbox.dataDir, 'processes.json'), JSON.stringify({ ...recordOf(sandbox), members: [] })),
  );
  expect(sandbox.liveProcesses()).not.toContain('sleep 606');
});

test('a stranger that has been given a recorded number is left alone', async () => {
  const { session, sandbox } = await startSession({ scenario: {} });
  await session.untilStatus('idle');
  await sandbox.process.stop('SIGKILL');
  const stranger = spawn('sleep', ['605'], { detached: true, env: { HOME: sandbox.home, PATH: '/usr/bin:/bin' } });
  onTestFinished(() => void stranger.kill());
  const record = { ...recordOf(sandbox), members: [`${stranger.pid} 1`] };
  sandbox.write(join(sandbox.dataDir, 'processes.json'), JSON.stringify(record));
  await sandbox.start();
  expect(sandbox.liveProcesses()).toEqual(['sleep 605']);
});

test('a bridge on a copy of the data folder leaves the agents of the running one alone', async () => {
  const { session, sandbox } = await startSession({ scenario: {} });
  await session.turn('one');
  const copy = newSandbox();
  cpSync(join(sandbox.dataDir, 'processes.json'), join(copy.dataDir, 'processes.json'));
  await copy.start();
  await session.turn('two');
  expect(session.lines).toEqual(['one', 'Echo: one', 'two', 'Echo: two']);
  expect(sandbox.sent('initialize')).toHaveLength(1);
});
