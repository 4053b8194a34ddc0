import { newId } from '@flybridge/client';
import { type Params, type ProxySettings, SHIPPED_PROXIES, type ShippedProxy } from '@flybridge/protocol';
import { distinctNames, nameOfCommand, USUAL_INSTRUCTION_FILES } from '@flybridge/protocol/chain';
import { linesOf } from './fields.tsx';
import { secretsProblem } from './SecretsField.tsx';
import { filledSecrets } from './secrets.ts';
import { trimIfEdited } from './use-edited.ts';

type ProxyEdit = NonNullable<Params<'settings.saveAgent'>['proxies']>[number];

/** A proxy while its agent's form is open. */
export interface ProxyRow extends Omit<ProxyEdit, 'args'> {
  key: string;
  /** Undefined while their line can't be read. */
  args: string[] | undefined;
  /** As the file has it. */
  stored?: ProxySettings;
}

export function proxyRows(inFile: readonly ProxySettings[] = []): ProxyRow[] {
  return inFile.map((proxy, index) => ({
    ...proxy,
    key: String(index),
    args: shownArgs(proxy.use, proxy.args),
    was: { index, program: proxy.use ?? proxy.command },
    env: proxy.env.map((name) => ({ name, value: null })),
    stored: proxy,
  }));
}

export function newProxy(use: ShippedProxy | null): ProxyRow {
  return { key: newId(), was: null, use, name: '', command: '', args: shownArgs(use, []), env: [] };
}

export function isComplete({ use, command, args, env }: ProxyRow): boolean {
  return args !== undefined && (use !== null || command.trim() !== '') && !secretsProblem('variable', env);
}

export function proxyEdit({ was, use, name, command, args = [], env, stored }: ProxyRow): ProxyEdit {
  return {
    was,
    use,
    name: trimIfEdited(name, stored?.name),
    command: trimIfEdited(command, stored?.command),
    args: args === stored?.args ? args : savedArgs(use, args),
    env: filledSecrets(env),
  };
}

/** As the Inspector and the alerts will name them. */
export function proxyNames(rows: readonly ProxyRow[], agentName: string): string[] {
  const names = rows.map(({ use, name, command, args = [] }, index) => {
    const usual = use ? SHIPPED_PROXIES[use].name : command.trim() && nameOfCommand(command.trim(), args);
    return name.trim() || usual || `Proxy ${index + 1}`;
  });
  return distinctNames(names, agentName);
}

function shownArgs(use: ShippedProxy | null, args: string[]): string[] {
  return use === 'instructions' && args.length === 0 ? USUAL_INSTRUCTION_FILES : args;
}

/** The usual list is not written to the file, so that it follows later versions. */
function savedArgs(use: ShippedProxy | null, args: string[]): string[] {
  if (use !== 'instructions') return args;
  const files = linesOf(args.join('\n'));
  return files.join('\n') === USUAL_INSTRUCTION_FILES.join('\n') ? [] : files;
}
