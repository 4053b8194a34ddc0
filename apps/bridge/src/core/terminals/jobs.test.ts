import { expect, test } from 'vitest';
import { findJobs } from './jobs.ts';

const AGENT = { pid: 10, parent: 1, group: 10, session: 10, identity: '10', startedAt: 0 };
const process = (pid, parent, session, argv, startedAt = 10_100) => ({
  pid,
  parent,
  group: session,
  session,
  identity: String(pid),
  startedAt,
  argv,
});
const call = (id, command, at = 10_000, endedAt = undefined) => ({ id, command, at, endedAt });
const jobs = (others, calls, known = []) =>
  findJobs({ baseline: [AGENT], others, calls, known: new Map(known) }).map(({ members, callId, isDaemon }) => [
    members.map(({ pid }) => pid),
    callId,
    ...(isDaemon ? ['daemon'] : []),
  ]);

test.each([
  [
    'a shell that quotes it',
    `echo 'a b' && make`,
    ['/bin/bash', '-c', `source x && eval 'echo '"'"'a b'"'"' && make' < /dev/null`],
  ],
  ['a program that took its shell’s place', 'cd web && FOO=1 node server.js', ['node', 'server.js']],
  ['a script found on PATH', 'pytest -x', ['/usr/bin/python3', '/home/ada/.local/bin/pytest', '-x']],
  ['a program that has set its title', 'npm run dev', ['npm run dev']],
])('a call is found for %s', (_, command, argv) => {
  expect(jobs([process(20, 10, 20, argv)], [call(1, command)])).toEqual([[[20], 1]]);
});

test('a sandbox’s nested sessions, and what a shell has orphaned, are one job', () => {
  const others = [
    process(20, 10, 20, ['bwrap', '--new-session']),
    process(21, 20, 21, ['bash', '-c', 'make']),
    process(22, 1, 21, ['cc', 'a.c']),
  ];
  expect(jobs(others, [call(1, 'make')])).toEqual([[[20, 21, 22], 1]]);
});

test('servers in the agent’s session are no jobs, even if they start during a command that names their program', () => {
  const others = [process(20, 10, 10, ['node', 'my-mcp.js']), process(21, 10, 10, ['gopls'], 5_000)];
  expect(jobs(others, [call(1, 'node')])).toEqual([]);
});

test('a process that fits no call is a job in doubt', () => {
  expect(jobs([process(20, 10, 20, ['watcher']), process(21, 10, 10, ['other'])], [call(1, 'make')])).toEqual([
    [[20], undefined],
    [[21], undefined],
  ]);
});

test('a shell that is older than the call is not that call’s', () => {
  const others = [process(20, 10, 20, ['bash'], 1_000), process(21, 20, 20, ['make'])];
  expect(jobs(others, [call(1, 'make')])).toEqual([[[20, 21], undefined]]);
});

test('of two runs of one command, each has its own call', () => {
  const others = [process(20, 10, 20, ['serve'], 10_100), process(30, 10, 30, ['serve'], 11_100)];
  expect(jobs(others, [call(1, 'serve', 10_000), call(2, 'serve', 11_000)])).toEqual([
    [[20], 1],
    [[30], 2],
  ]);
});

test('a daemon is told from what an ended shell has left, and a known process keeps its call', () => {
  const others = [process(20, 1, 20, ['adb', 'start']), process(31, 1, 30, ['cc'])];
  expect(jobs(others, [call(1, 'adb start; make')], [['31', 1]])).toEqual([
    [[20], 1, 'daemon'],
    [[31], 1],
  ]);
});
