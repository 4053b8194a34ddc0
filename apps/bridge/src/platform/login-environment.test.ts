import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { loginShell, mergeEnvironments, withLoginEnvironment } from './login-environment.ts';

test('the command’s variables win, and the shell’s tools come before the system’s', () => {
  const own = { PATH: '/venv/bin:/usr/bin', KEY: 'given' };
  const login = { PATH: '/nvm/bin:/usr/bin', KEY: 'profile', OTHER: 'x', SHLVL: '2', FLYBRIDGE_PORT: '1' };
  expect(mergeEnvironments(own, login)).toEqual({ PATH: '/venv/bin:/nvm/bin:/usr/bin', KEY: 'given', OTHER: 'x' });
});

test.each([
  ['/bin/sh', '/bin/zsh', '/bin/zsh'],
  ['/usr/bin/fish', '/bin/zsh', '/usr/bin/fish'],
  [undefined, '/usr/sbin/nologin', '/bin/sh'],
  [undefined, null, '/bin/sh'],
])('with SHELL=%s and the account’s shell %s, %s is asked', (given, ofAccount, asked) => {
  expect(loginShell(given, ofAccount)).toBe(asked);
});

test('a real shell is asked as an interactive login shell, whatever its start-up files print', async () => {
  const sandbox = newSandbox();
  sandbox.write('../.bash_profile', 'echo Welcome; case $- in *i*) export TWO_LINES="a\nb=c";; esac');
  const { env } = await withLoginEnvironment({ HOME: sandbox.home, SHELL: '/bin/bash' });
  expect(env.TWO_LINES).toBe('a\nb=c');
});

test.each(['/bin/false', '/no/such/shell'])(
  'with %s for a shell, the environment stays and the reason is given',
  async (SHELL) => {
    expect(await withLoginEnvironment({ SHELL })).toEqual({ env: { SHELL }, problem: expect.stringContaining(SHELL) });
  },
);
