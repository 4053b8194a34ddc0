import type { ConfiguredServer } from './mcp-servers.ts';

/** What a session is given beside its folder, as far as its agent can take it. */
export interface SessionExtras {
  mcpServers: ConfiguredServer[];
  /** Those that are switched off or, with a reason, can't be used. */
  unusedServers: { name: string; reason?: string }[];
  additionalDirectories: string[];
  systemPrompt?: { mode: 'append' | 'override'; text: string };
}

export type ProxyDefinition = Pick<AgentDefinition, 'name' | 'command' | 'args' | 'env'>;

export interface NpmPackage {
  npm: string;
  /** It does not work without its install script, which npm 12 runs only when told to. */
  needsScripts?: boolean;
}

/** How to start an agent. */
export interface AgentDefinition {
  id: string;
  name: string;
  description?: string;
  command: string;
  args: string[];
  env: Record<string, string>;
  /** Added to what the config gives every agent. */
  extras?: SessionExtras;
  /** From the bridge's side to the agent's. */
  proxies?: ProxyDefinition[];
  /** Whether it is offered ACP v2. Without it, the config's own value holds. */
  acpV2?: boolean;
  /** How to get the command if it is missing. */
  install?: NpmPackage | { url: string };
  /** Each session gets a scratch copy of this folder to work in, and never the user's project. */
  sample?: string;
  /** Why this agent must not be started as it is defined. */
  unusable?: string;
}

/** An agent's entry in the config. One without a command adds to the agent of its id from the registry or catalogue. */
export type ConfiguredAgent = Pick<AgentDefinition, 'id' | 'env' | 'extras' | 'proxies'> &
  Partial<Pick<AgentDefinition, 'name' | 'command' | 'args' | 'acpV2' | 'unusable'>>;

export function applyConfig(
  base: AgentDefinition | undefined,
  { id, name, command, args, env, extras, proxies, acpV2, unusable }: ConfiguredAgent,
): AgentDefinition {
  const named = { id, name: name ?? base?.name ?? id, extras, proxies, acpV2, unusable };
  if (command) return { ...named, command, args: args ?? [], env };
  if (!base)
    return { ...named, command: '', args: [], env, unusable: unusable ?? 'it is not installed from the registry' };
  // The usual arguments are what makes it speak ACP, so they stay. An entry may repeat them.
  const usual = base.args.every((word, at) => word === args?.[at]) ? [] : base.args;
  return { ...base, ...named, args: [...usual, ...(args ?? [])], env: { ...base.env, ...env } };
}
