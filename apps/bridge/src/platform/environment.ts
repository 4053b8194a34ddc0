import { homedir } from 'node:os';
import { delimiter, dirname, resolve } from 'node:path';
import which from 'which';

export type Environment = Record<string, string>;

/** Claude Code refuses to start under this marker, which the bridge inherits when it is started from there. */
const NESTING_MARKER = 'CLAUDECODE';

/** The environment for a process that the bridge starts: its own, with `extra` on top. */
export function childEnvironment(extra: Environment): Environment {
  const env: Environment = {};
  for (const [name, value] of Object.entries(process.env)) {
    if (value !== undefined && name !== NESTING_MARKER) env[name] = value;
  }
  Object.assign(env, extra);
  // A service manager may start the bridge with a PATH that lacks `node`, which most agents' launchers need.
  const key = pathKey(env);
  const folders = env[key]?.split(delimiter) ?? [];
  const nodeFolder = dirname(process.execPath);
  if (!folders.includes(nodeFolder)) env[key] = [...folders, nodeFolder].join(delimiter);
  return env;
}

/** The program that `command` names for a process with this environment and working folder, if there is one. */
export async function findCommand(command: string, env: Environment, cwd: string): Promise<string | undefined> {
  const name = /[/\\]/.test(command) ? resolve(cwd, command) : command;
  return (await which(name, { path: env[pathKey(env)], nothrow: true })) ?? undefined;
}

/** Windows spells it `Path`. */
function pathKey(env: Environment): string {
  if (process.platform !== 'win32') return 'PATH';
  return Object.keys(env).findLast((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
}

/** The program that would be run for a command with these variables of its own, if it is there. */
export async function findProgram({
  command,
  env,
}: {
  command: string;
  env: Environment;
}): Promise<string | undefined> {
  return command ? findCommand(command, childEnvironment(env), homedir()) : undefined;
}
