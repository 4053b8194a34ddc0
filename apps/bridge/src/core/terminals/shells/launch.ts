import { childEnvironment, type Environment, findCommand } from '../../../platform/environment.ts';
import type { PtyOptions } from '../../../platform/pty.ts';
import { accountShell, NO_LOGIN } from '../../../platform/user-shell.ts';
import { inShell } from '../resolve-command.ts';

export interface ShellLaunch {
  program: string;
  args: PtyOptions['args'];
  env: Environment;
}

/** The bridge's own variables, those that `npm start` adds, and those that describe the terminal it was started in. */
const NOT_INHERITED = /^(FLYBRIDGE_.*|npm_.*|TMUX|TMUX_PANE|STY|COLUMNS|LINES|TERM_PROGRAM_VERSION|TERM_SESSION_ID)$/;

/** The user's own shell, with their pager and the rest of their environment. */
export async function shellLaunch(): Promise<ShellLaunch> {
  const inherited = Object.entries(childEnvironment({})).filter(([name]) => !NOT_INHERITED.test(name));
  const env: Environment = { ...Object.fromEntries(inherited), COLORTERM: 'truecolor', TERM_PROGRAM: 'Flybridge' };
  if (process.platform === 'win32') return { program: process.env.ComSpec ?? 'cmd.exe', args: [], env };
  // On macOS only a login shell gets the user's PATH, and every terminal there starts one.
  const args = process.platform === 'darwin' ? ['-l'] : [];
  for (const candidate of [env.SHELL, accountShell(), 'bash']) {
    const program = candidate && !NO_LOGIN.test(candidate) && (await findCommand(candidate, env, '/'));
    if (program) return { program, args, env };
  }
  return { program: '/bin/sh', args, env };
}

/** One of the project's commands, in the environment of the user's shell. */
export async function commandLaunch(line: string, folder: string): Promise<ShellLaunch> {
  // Many dev servers would otherwise open a browser on the bridge's machine.
  const env = { ...(await shellLaunch()).env, BROWSER: 'none' };
  return { ...(await inShell(line, env, folder)), env };
}
