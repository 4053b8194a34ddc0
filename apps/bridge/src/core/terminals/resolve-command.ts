import { isAbsolute, resolve } from 'node:path';
import { type ClientParams, ErrorCode, ProtocolError } from '@flybridge/acp';
import { childEnvironment, type Environment, findCommand } from '../../platform/environment.ts';
import { isFolder } from '../../platform/files/folders.ts';
import type { PtyOptions } from '../../platform/pty.ts';
import { portVariable } from '../../platform/worktree-port.ts';

/** Nobody is there to page through an agent's command, to edit a file for it, or to answer its questions. */
const UNATTENDED = {
  PAGER: 'cat',
  GIT_PAGER: 'cat',
  GH_PAGER: 'cat',
  MANPAGER: 'cat',
  SYSTEMD_PAGER: 'cat',
  AWS_PAGER: '',
  // Git takes the message or the plan that it has proposed. Other programs are told that the edit failed.
  GIT_EDITOR: 'true',
  GIT_SEQUENCE_EDITOR: 'true',
  EDITOR: 'false',
  VISUAL: 'false',
  GIT_TERMINAL_PROMPT: '0',
  GCM_INTERACTIVE: 'never',
  GH_PROMPT_DISABLED: '1',
  PIP_NO_INPUT: '1',
  DEBIAN_FRONTEND: 'noninteractive',
};

/** What to spawn for `terminal/create`. Given arguments stay literal; without any, the command is a shell line. */
export async function resolveCommand(
  request: ClientParams<'terminal/create'>,
  folder: string,
  worktree?: { root: string } | null,
): Promise<Omit<PtyOptions, 'onOutput'>> {
  const { command } = request;
  const args = request.args ?? [];
  const variables = (request.env ?? []).map(({ name, value }): [string, string] => [name, value]);
  if ([command, ...args, ...variables.flat()].some((text) => text.includes('\0'))) {
    throw new ProtocolError(ErrorCode.invalidParams, "A command, argument or variable can't contain a NUL character");
  }
  const cwd = resolve(folder, request.cwd ?? '.');
  if (!(await isFolder(cwd))) throw new ProtocolError(ErrorCode.invalidParams, `There is no folder ${cwd} to run in`);
  const env = childEnvironment({ ...UNATTENDED, ...(await portVariable(worktree)), ...Object.fromEntries(variables) });

  // A full path to a program is run as it is, even with spaces in it.
  const program = args.length > 0 || isAbsolute(command) ? await findCommand(command, env, cwd) : undefined;
  if (program) return { program, args, cwd, env };
  if (args.length > 0) throw new ProtocolError(ErrorCode.resourceNotFound, `Command not found: ${command}`);
  return { ...(await inShell(command, env, cwd)), cwd, env };
}

/** Models write for bash, so the user's own shell, which may be fish, is not used. */
export async function inShell(
  line: string,
  env: Environment,
  cwd: string,
): Promise<Pick<PtyOptions, 'program' | 'args'>> {
  if (process.platform === 'win32') return { program: process.env.ComSpec ?? 'cmd.exe', args: `/d /s /c "${line}"` };
  return { program: (await findCommand('bash', env, cwd)) ?? '/bin/sh', args: ['-c', line] };
}
