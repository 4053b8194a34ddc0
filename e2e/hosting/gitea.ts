import type { Machine } from './machine.ts';
import { newPort } from './network.ts';
import { tool } from './tools.ts';

export const GITEA_USER = { name: 'ada', password: 'correct-horse-7' };

/** Starts a real Gitea with one user, for whom a push creates a repository. Resolves with its address. */
export async function startGitea(machine: Machine): Promise<string> {
  const port = newPort();
  const url = `http://127.0.0.1:${port}`;
  const folder = machine.folder('/srv/gitea');
  const config = machine.write(
    '/srv/gitea/app.ini',
    `WORK_PATH = ${folder}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
ROOT_URL = ${url}/
DISABLE_SSH = true
OFFLINE_MODE = true
[database]
DB_TYPE = sqlite3
PATH = ${folder}/gitea.db
[security]
INSTALL_LOCK = true
[repository]
ENABLE_PUSH_CREATE_USER = true
DEFAULT_BRANCH = main
[cron.update_checker]
ENABLED = false
`,
  );
  // Gitea refuses to run as root, which is what the tests are in their namespace.
  const gitea = (...args: string[]): { command: string[] } => ({
    command: ['unshare', '--user', '--map-user=1000', '--map-group=1000', tool('gitea'), '--config', config, ...args],
  });
  const { name, password } = GITEA_USER;
  const account = ['--username', name, '--password', password, '--email', `${name}@example.com`];
  await machine.run(gitea('migrate'));
  await machine.run(gitea('admin', 'user', 'create', ...account, '--must-change-password=false'));
  await machine.serve(gitea('web'), port);
  return url;
}
