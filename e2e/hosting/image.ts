import { deployFile } from './deploy-file.ts';
import type { Launch, Machine } from './machine.ts';

/** The image's folders that the tests keep on their own machine. */
const FOLDERS = /\/home\/node|\/usr\/local\/bin|\/etc\/flybridge/g;

export function inContainer(machine: Machine, text: string): string {
  return text.replace(FOLDERS, (folder) => machine.path(folder));
}

/** The arguments of the Dockerfile's last instruction of a kind. */
export function instruction(name: string): string {
  const lines = deployFile('Dockerfile').replaceAll('\\\n', ' ').split('\n');
  const line = lines.findLast((candidate) => candidate.startsWith(`${name} `));
  if (!line) throw new Error(`The Dockerfile has no ${name}`);
  return line.slice(name.length + 1);
}

/** What a container of the image runs, given these arguments and variables. */
export function imageLaunch(machine: Machine, args: string[], env: NodeJS.ProcessEnv): Launch {
  const entrypoint: string[] = JSON.parse(instruction('ENTRYPOINT'));
  const variables = inContainer(machine, instruction('ENV')).split(/\s+/);
  return {
    command: [...entrypoint, ...args.map((arg) => inContainer(machine, arg))],
    cwd: machine.folder(instruction('WORKDIR')),
    env: { ...Object.fromEntries(variables.map((pair) => pair.split('='))), ...env },
  };
}
