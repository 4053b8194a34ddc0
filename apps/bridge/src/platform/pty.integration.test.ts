import { expect, test } from 'vitest';
import { spawnPty } from './pty.ts';

async function outputOf(line, { paused = false } = {}) {
  const chunks = [];
  const pty = spawnPty({
    program: '/bin/sh',
    args: ['-c', line],
    cwd: '/',
    env: { PATH: process.env.PATH },
    onOutput: (bytes) => chunks.push(bytes),
  });
  if (paused) pty.pause();
  await pty.exited;
  return Buffer.concat(chunks).toString();
}

const counted = (to) => Array.from({ length: to }, (_, index) => `${index + 1}\r\n`).join('');

test('the end of the output is never lost', async () => {
  const whole = counted(20_000);
  for (let run = 0; run < 100; run++) expect((await outputOf('seq 1 20000')).length).toBe(whole.length);
});

test('nor is it when the reader has paused', async () => {
  expect(await outputOf('seq 1 500', { paused: true })).toBe(counted(500));
});
