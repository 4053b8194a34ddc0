import type { OnMachine } from '../machines.ts';
import { AGENT_METHODS } from './agents.ts';
import { BRIDGE_METHODS, PROCESS_METHODS } from './bridge.ts';
import { CHANGE_METHODS } from './changes.ts';
import type { ParamsOf, ResultOf } from './declare.ts';
import { FILE_METHODS } from './files.ts';
import { COMMIT_MESSAGE_METHODS, FORGE_METHODS, GIT_METHODS, OPINION_METHODS } from './git.ts';
import { INSPECTOR_METHODS, REPLAY_METHODS } from './inspector.ts';
import { JOURNAL_METHODS } from './journal.ts';
import { MACHINE_METHODS } from './machines.ts';
import { PERMISSION_METHODS } from './permissions.ts';
import { PREVIEW_ENTRY_METHODS, PREVIEW_METHODS } from './preview.ts';
import { ACCESS_METHODS, PUSH_METHODS, SOCKET_METHODS } from './server.ts';
import { SESSION_METHODS, TRANSFER_METHODS } from './sessions.ts';
import { STORAGE_METHODS } from './storage.ts';
import { SCHEDULE_METHODS, TASK_METHODS } from './tasks.ts';
import { SHELL_METHODS, TERMINAL_METHODS } from './terminals.ts';
import { USAGE_METHODS } from './usage.ts';

export const CORE_METHODS = {
  ...BRIDGE_METHODS,
  ...PROCESS_METHODS,
  ...JOURNAL_METHODS,
  ...FILE_METHODS,
  ...TERMINAL_METHODS,
  ...SHELL_METHODS,
  ...PREVIEW_METHODS,
  ...AGENT_METHODS,
  ...PERMISSION_METHODS,
  ...CHANGE_METHODS,
  ...GIT_METHODS,
  ...FORGE_METHODS,
  ...COMMIT_MESSAGE_METHODS,
  ...OPINION_METHODS,
  ...SESSION_METHODS,
  ...TASK_METHODS,
  ...SCHEDULE_METHODS,
  ...TRANSFER_METHODS,
  ...USAGE_METHODS,
  ...STORAGE_METHODS,
  ...INSPECTOR_METHODS,
  ...REPLAY_METHODS,
};

export const SERVER_METHODS = {
  ...SOCKET_METHODS,
  ...MACHINE_METHODS,
  ...ACCESS_METHODS,
  ...PUSH_METHODS,
  ...PREVIEW_ENTRY_METHODS,
};

/** All that can be asked of a bridge. */
export const METHODS = { ...CORE_METHODS, ...SERVER_METHODS };

type Table = typeof METHODS;
type MethodWhere<Declared> = { [M in keyof Table]: Table[M] extends Declared ? M : never }[keyof Table];

export type Method = keyof Table;
export type CoreMethod = keyof typeof CORE_METHODS;
export type ViewerMethod = MethodWhere<{ access: 'viewer' }>;
export type Params<M extends Method> = ParamsOf<Table[M]>;
/** The parameters as a client may send them. */
export type RoutedParams<M extends Method> =
  Params<M> | (Params<M> extends Record<string, never> ? OnMachine : Params<M> & OnMachine);
export type Result<M extends Method> = ResultOf<Table[M]>;

type Query = MethodWhere<{ repeatable: true }>;
type NamedQuery = { [M in Query]: M | readonly [M, ...(keyof Params<M>)[]] }[Query];

// A group can't name the methods of another, so what each makes stale is checked here.
METHODS satisfies Record<Method, { stale: readonly NamedQuery[] }>;
