import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter } from 'node:path';
import { messageOf } from './errors.ts';
import { newId } from './ids.ts';
import { accountShell, NO_LOGIN } from './user-shell.ts';
import { waitAtMost } from './wait-at-most.ts';

/** nvm and the large shell frameworks take a second or two. A start-up file that takes this long waits for something. */
const TIMEOUT_MS = 10_000;

/** What a shell sets for itself, and Flybridge's own settings, which must stay as the command had them. */
const NOT_TAKEN = /^(_|SHLVL|PWD|OLDPWD|PS1|FLYBRIDGE_.*)$/;

/** `own`, with what the user's login shell adds. If the shell can't be asked, that is `own` and a problem. */
export async function withLoginEnvironment(
  own: NodeJS.ProcessEnv,
): Promise<{ env: NodeJS.ProcessEnv; problem?: string }> {
  if (process.platform === 'win32') return { env: own };
  try {
    return { env: mergeEnvironments(own, await askShell(loginShell(own.SHELL, accountShell()), own)) };
  } catch (error) {
    return { env: own, problem: `Agents do not get your login shell's environment: ${messageOf(error)}` };
  }
}

/** Cron sets SHELL to /bin/sh for everyone, and that shell reads none of the files in which nvm is set up. */
export function loginShell(given: string | undefined, ofAccount: string | null): string {
  if (given && given !== '/bin/sh') return given;
  return ofAccount && !NO_LOGIN.test(ofAccount) ? ofAccount : '/bin/sh';
}

/** What the command was given wins. Of its PATH, only the folders that the shell lacks come first, such as a virtualenv's. */
export function mergeEnvironments(own: NodeJS.ProcessEnv, login: Record<string, string>): NodeJS.ProcessEnv {
  const taken = Object.entries(login).filter(([name]) => !NOT_TAKEN.test(name));
  const [ownPath = [], loginPath = []] = [own, login].map(({ PATH }) => PATH?.split(delimiter).filter(Boolean) ?? []);
  const folders = new Set([...ownPath.filter((folder) => !loginPath.includes(folder)), ...loginPath]);
  return { ...Object.fromEntries(taken), ...own, PATH: [...folders].join(delimiter) };
}

async function askShell(shell: string, env: NodeJS.ProcessEnv): Promise<Record<string, string>> {
  // Start-up files print what they like, so the answer stands between two marks. This line suits sh, zsh and fish alike.
  const mark = newId();
  const line = `"$FLYBRIDGE_NODE" -p '"${mark}" + JSON.stringify(process.env) + "${mark}"'`;
  // In a session of its own, an interactive shell can't take over our terminal.
  const child = spawn(shell, ['-i', '-l', '-c', line], {
    env: { ...env, FLYBRIDGE_NODE: process.execPath },
    stdio: ['ignore', 'pipe', 'ignore'],
    detached: true,
  });
  await once(child, 'spawn');
  const answer = async (): Promise<string> => {
    let printed = '';
    // Not to the pipe's end, which a daemon that a start-up file has started may hold open.
    for await (const chunk of child.stdout.setEncoding('utf8')) {
      printed += chunk;
      const [, json, rest] = printed.split(mark);
      if (json && rest !== undefined) return json;
    }
    throw new Error(`${shell} ended without running a command.`);
  };
  const json = await waitAtMost(TIMEOUT_MS, answer());
  if (json !== undefined) return JSON.parse(json);
  if (child.pid) process.kill(-child.pid, 'SIGKILL');
  throw new Error(`${shell} did not answer within ${TIMEOUT_MS / 1000} s.`);
}
