import { isDeepStrictEqual } from 'node:util';
import {
  isMachineName,
  MACHINE_NAME_RULE,
  MAX_MACHINES,
  type MachineSpec,
  type Params,
  Refusal,
} from '@flybridge/protocol';
import type { ConfigDocument } from './document.ts';
import { removeIfEmpty, setValue } from './jsonc-edit.ts';
import { programPath } from './paths.ts';
import type { ConfigFile, MachineEntry } from './schema.ts';

/** The config file's `machines`: reading them, and the changes that a page can make. */

/** An entry with a mistake is left out, and costs no other. A relative command starts at `folder`. */
export function readMachines(document: ConfigDocument, folder: string): Record<string, MachineSpec> {
  const specs: [string, MachineSpec][] = [];
  for (const [name, entry] of Object.entries(document.value.machines ?? {})) {
    if (entry.problem) continue;
    const problem = problemWith(name, entry, specs.length);
    const { ssh, command = '', args, node, dataDir } = entry;
    if (problem) document.reject(['machines', name], problem.replace(/^A /, 'a '));
    else
      specs.push([
        name,
        { ...(ssh ? { ssh } : { command: programPath(command, folder), args: args ?? [] }), node, dataDir },
      ]);
  }
  return Object.fromEntries(specs);
}

function problemWith(name: string, { ssh, command, args }: MachineEntry, others: number): string | undefined {
  if (!isMachineName(name)) return MACHINE_NAME_RULE;
  if (others >= MAX_MACHINES) return `A bridge can have at most ${MAX_MACHINES} machines`;
  if (!ssh === !command) return 'A machine needs either "ssh" or a "command"';
  if (ssh && (/^-|\s/.test(ssh) || args?.length))
    return 'A machine’s SSH host is one word, such as ada@box or ssh://ada@box:2222. Other options go into ~/.ssh/config';
  return undefined;
}

export function saveMachine(
  source: string,
  { machines = {} }: ConfigFile,
  { isNew, name, spec }: Params<'machines.save'>,
): string {
  const old = Object.hasOwn(machines, name) ? machines[name] : undefined;
  const problem = problemWith(name, spec, Object.keys(machines).length - Number(old !== undefined));
  if (problem) throw new Refusal('invalid', `${problem}.`);
  if (isNew && old) throw new Refusal('conflict', `There is a machine named ${name} already.`);
  let text = source;
  const next: MachineEntry = spec;
  // The keys that are set come first, so that the entry is never empty.
  const keys = (['ssh', 'command', 'args', 'node', 'dataDir'] as const).toSorted(
    (a, b) => Number(!next[a]) - Number(!next[b]),
  );
  for (const key of keys)
    if (!isDeepStrictEqual(old?.[key] ?? undefined, next[key]))
      text = setValue(text, ['machines', name, key], next[key]);
  return text;
}

export function removeMachine(source: string, name: string): string {
  return removeIfEmpty(setValue(source, ['machines', name], undefined), ['machines']);
}
