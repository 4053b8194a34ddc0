import { build } from 'plist';

/** What tells systemd and launchd how to run the user's bridge. */

export const LAUNCHD_LABEL = 'dev.flybridge.bridge';

export interface Service {
  /** The program and its arguments. */
  command: string[];
  cwd: string;
  env: Record<string, string>;
}

/** In a unit, `%` begins a specifier everywhere, and quotes take C's escapes. See systemd.syntax(7). */
function quoted(word: string): string {
  return `"${word.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('%', '%%')}"`;
}

export function systemdUnit({ command, cwd, env }: Service): string {
  return [
    '# Written by `flybridge install-service`, which replaces it when it is run again.',
    '[Unit]',
    'Description=Flybridge',
    '',
    '[Service]',
    'Type=exec',
    `WorkingDirectory=${cwd.replaceAll('%', '%%')}`,
    ...Object.entries(env).map(([name, value]) => `Environment=${quoted(`${name}=${value}`)}`),
    `ExecStart=${command.map((word) => quoted(word).replaceAll('$', () => '$$')).join(' ')}`,
    'SyslogIdentifier=flybridge',
    'Restart=on-failure',
    'RestartSec=5',
    '# SIGTERM goes to the supervisor alone, and the bridge ends its agents within 15 s.',
    'KillMode=mixed',
    'TimeoutStopSec=30',
    'OOMPolicy=continue',
    '',
    '[Install]',
    'WantedBy=default.target',
    '',
  ].join('\n');
}

export function launchdAgent({ command, cwd, env }: Service): string {
  return build({
    Label: LAUNCHD_LABEL,
    ProgramArguments: command,
    WorkingDirectory: cwd,
    EnvironmentVariables: env,
    RunAtLoad: true,
    KeepAlive: { SuccessfulExit: false },
    ExitTimeOut: 30,
    // Without it, the system throttles the agents as background work.
    ProcessType: 'Interactive',
  });
}
