import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { sshHosts } from './ssh-hosts.ts';

test('the hosts of a config and of what it includes, without patterns and comments', async () => {
  const sandbox = newSandbox();
  expect(await sshHosts(sandbox.project)).toEqual([]);
  sandbox.write(
    'config',
    '\ufeffHost box dev # old\r\n  HostName 10.0.0.1\r\nhost=*.org !gate "quoted"\r\n# Host gone\r\nInclude more/*.conf missing\r\n',
  );
  sandbox.write('more/a.conf', `Host included box\nInclude ${join(sandbox.project, 'config')}`);
  sandbox.write('more/b.old', 'Host left-out');
  expect(await sshHosts(sandbox.project)).toEqual(['box', 'dev', 'quoted', 'included']);
});
