import { deployFile } from './deploy-file.ts';
import type { Launch, Machine } from './machine.ts';

/** `NAME=value` lines, as both a unit and its environment file have them. */
function settings(text: string): Record<string, string> {
  return Object.fromEntries([...text.matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]));
}

/** What systemd runs for `flybridge@ada`, with one of the environment files in deploy/. */
export function unitLaunch(machine: Machine, envFile: string, substitutions: Record<string, string | number>): Launch {
  const { ExecStart = '' } = settings(deployFile('systemd/flybridge@.service'));
  const home = machine.folder('/home/ada');
  machine.folder('/home/ada/code');
  const env = deployFile(envFile, {
    '/home/ada': home,
    '/usr/local/bin': machine.path('/usr/local/bin'),
    ...substitutions,
  });
  return { command: ExecStart.split(' '), cwd: home, env: { HOME: home, SHELL: '/bin/bash', ...settings(env) } };
}
