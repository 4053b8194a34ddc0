import type { McpServerSettings } from '@flybridge/protocol';
import type { AgentEntry, ConfigFile, McpServerEntry } from './schema.ts';

/** Finds the agents and MCP servers in a config file, in each of the spellings that other tools have for them. */

/** Where one id or name is in several of these, the first counts. */
export const AGENT_BLOCKS = ['agents', 'agent_servers'] as const;
const SERVER_BLOCKS = [['mcpServers'], ['servers'], ['context_servers'], ['mcp', 'servers'], ['mcp']];

export interface Placed<Entry> {
  /** An agent's id, or a server's name. */
  id: string;
  path: string[];
  entry: Entry;
}

export function agentEntries(file: ConfigFile): Placed<AgentEntry>[] {
  return firstOfEach(AGENT_BLOCKS.flatMap((key) => entriesIn([key], file[key])));
}

/** The servers for all agents, with those that an earlier one of the same name hides. */
export function allSharedServers(file: ConfigFile): Placed<McpServerEntry>[] {
  const { servers: nested, ...direct } = file.mcp ?? {};
  const blocks = [file.mcpServers, file.servers, file.context_servers, nested, direct];
  return SERVER_BLOCKS.flatMap((path, index) => entriesIn(path, blocks[index]));
}

/** An agent's own servers or, without one, those for all agents. */
export function serverEntries(file: ConfigFile, agent?: Placed<AgentEntry>): Placed<McpServerEntry>[] {
  return agent ? entriesIn([...agent.path, 'mcpServers'], agent.entry.mcpServers) : firstOfEach(allSharedServers(file));
}

/** The agent, the machine, the server or the block of servers that `path` leads into: what a mistake at `path` makes unusable. */
export function entryAround(
  path: readonly PropertyKey[],
): { kind: 'agent' | 'server' | 'machine'; path: PropertyKey[] } | undefined {
  if (path[0] === 'machines') return path.length > 1 ? { kind: 'machine', path: path.slice(0, 2) } : undefined;
  if (AGENT_BLOCKS.some((key) => key === path[0])) {
    if (path[2] === 'mcpServers') return { kind: 'server', path: path.slice(0, 4) };
    return path.length > 1 ? { kind: 'agent', path: path.slice(0, 2) } : undefined;
  }
  const block = SERVER_BLOCKS.find((keys) => keys.every((key, index) => key === path[index]));
  return block && { kind: 'server', path: path.slice(0, block.length + 1) };
}

interface ServerFields extends Pick<McpServerSettings, 'type' | 'command' | 'args' | 'url' | 'disabled'> {
  /** Its variables or, for a server with a URL, its headers. */
  secrets: Record<string, string>;
}

/** What a server's entry says, whichever way it is spelt. */
export function serverFields(entry: McpServerEntry): ServerFields {
  const { command = '' } = entry;
  const url = entry[urlKey(entry)] ?? '';
  const nested = typeof command === 'object' && !Array.isArray(command) ? command : undefined;
  const [program = '', ...args] = nested
    ? [nested.path, ...(nested.args ?? [])]
    : [command as string | string[]].flat();
  const secrets = (url ? entry.headers : (nested?.env ?? entry.env ?? entry.environment)) ?? {};
  return {
    type: !url ? 'stdio' : entry.type === 'sse' ? 'sse' : 'http',
    command: program,
    args: [...args, ...(entry.args ?? [])],
    url,
    secrets: Object.fromEntries(Object.entries(secrets).filter((pair): pair is [string, string] => pair[1] !== null)),
    disabled: entry.disabled === true || entry.enabled === false,
  };
}

export function urlKey(entry: McpServerEntry): 'httpUrl' | 'serverUrl' | 'url' {
  return entry.httpUrl ? 'httpUrl' : entry.serverUrl ? 'serverUrl' : 'url';
}

/** The path from a server's entry to the variables that `serverFields` reads. */
export function variablesPath({ command, env, environment }: McpServerEntry): string[] {
  if (typeof command === 'object' && 'env' in command && command.env) return ['command', 'env'];
  return [environment && !env ? 'environment' : 'env'];
}

function entriesIn<Entry>(path: string[], block: Record<string, Entry> = {}): Placed<Entry>[] {
  return Object.entries(block).map(([id, entry]) => ({ id, path: [...path, id], entry }));
}

function firstOfEach<Entry>(entries: Placed<Entry>[]): Placed<Entry>[] {
  return entries.filter(({ id }, index) => entries.findIndex((other) => other.id === id) === index);
}
