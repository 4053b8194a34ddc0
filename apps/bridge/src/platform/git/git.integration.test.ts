import { existsSync } from 'node:fs';
import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { git } from './git.ts';

test('a git that passes its deadline is ended with its children, and the error says so', async () => {
  const sandbox = newSandbox();
  const hang = ['-c', 'alias.hang=!echo $$ > pid; exec sleep 600', 'hang'];
  await expect(git(hang, { cwd: sandbox.project, deadlineMs: 2_000 })).rejects.toThrow(
    'git hang did not end within 2 s, and was stopped.',
  );
  const status = `/proc/${sandbox.read('pid').trim()}/status`;
  expect(existsSync(status) ? sandbox.read(status) : 'zombie').toContain('zombie');
});
