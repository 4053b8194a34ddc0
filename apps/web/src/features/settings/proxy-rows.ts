import type { Params, ProxySettings, ShippedProxy } from '@flybridge/protocol';
import { newId } from '../../bridge/ids.ts';
import { filledSecrets } from './fields.tsx';

type ProxyEdit = NonNullable<Params<'settings.saveAgent'>['proxies']>[number];

/** A proxy while its agent's form is open. */
export interface ProxyRow extends Omit<ProxyEdit, 'args'> {
  key: string;
  /** Undefined while their line can't be read. */
  args: string[] | undefined;
  /** The variables that have a value in the file. */
  stored: string[];
}

export function proxyRows(inFile: readonly ProxySettings[] = []): ProxyRow[] {
  return inFile.map((proxy, index) => ({
    ...proxy,
    key: String(index),
    was: { index, program: proxy.use ?? proxy.command },
    env: proxy.env.map((name) => ({ name, value: null })),
    stored: proxy.env,
  }));
}

export function newProxy(use: ShippedProxy | null): ProxyRow {
  return { key: newId(), was: null, use, name: '', command: '', args: [], env: [], stored: [] };
}

export function isComplete({ use, command, args }: ProxyRow): boolean {
  return args !== undefined && (use !== null || command.trim() !== '');
}

export function proxyEdit({ was, use, name, command, args = [], env }: ProxyRow): ProxyEdit {
  return { was, use, name, command: command.trim(), args, env: filledSecrets(env) };
}
