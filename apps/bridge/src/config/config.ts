import { dirname, resolve } from 'node:path';
import type { McpServer } from '@flybridge/acp';
import { CATALOGUE } from '../agents/catalogue.ts';
import type { AgentDefinition } from '../agents/definition.ts';
import { messageOf, UserError } from '../errors.ts';
import { expandHome } from '../workspace/folders.ts';
import { readTextFile } from '../workspace/text-files.ts';
import { ConfigDocument } from './document.ts';
import type { AgentEntry, McpServerEntry } from './schema.ts';

/** A first `npx` run downloads the agent, which can take a minute or two. */
const DEFAULT_START_TIMEOUT_SECONDS = 120;

export interface Config {
  agents: AgentDefinition[];
  mcpServers: McpServer[];
  startTimeoutSeconds: number;
  warnings: string[];
}

/** Reads the config file. A missing one is an error only if the user named it. */
export async function loadConfig(file: string, { required }: { required: boolean }): Promise<Config> {
  const read = await readTextFile(file).catch((error: unknown) => {
    throw new UserError(`Can't read the config file ${file}: ${messageOf(error)}.`);
  });
  if (!read && required) throw new UserError(`There is no config file ${file}.`);
  return parseConfig(file, read?.text ?? '');
}

export function parseConfig(file: string, text: string): Config {
  const document = new ConfigDocument(file, text);
  const { value } = document;
  const folder = dirname(file);
  const agents = (['agents', 'agent_servers'] as const).flatMap((key) =>
    Object.entries(value[key] ?? {}).map(([id, entry]) => {
      const agent = readAgent(id, entry, folder);
      if (!agent) throw document.error([key, id], 'an agent needs a "command"');
      return agent;
    }),
  );
  const mcpServers = Object.entries(value.mcpServers ?? {}).map(([name, entry]) => {
    const server = readMcpServer(name, entry, folder);
    if (!server) throw document.error(['mcpServers', name], 'an MCP server needs a "command" or a "url"');
    return server;
  });
  const startTimeoutSeconds = value.startTimeoutSeconds ?? DEFAULT_START_TIMEOUT_SECONDS;
  return { agents, mcpServers, startTimeoutSeconds, warnings: document.warnings };
}

function readAgent(id: string, entry: AgentEntry, folder: string): AgentDefinition | undefined {
  const known = CATALOGUE.find((agent) => agent.id === id);
  const base = entry.command
    ? { id, name: known?.name ?? id, command: program(entry.command, folder), args: [] }
    : known;
  if (!base) return undefined;
  return {
    ...base,
    name: entry.name ?? base.name,
    args: entry.args?.map(expandHome) ?? base.args,
    env: entry.env ?? {},
    // A proxy may be there to restrain the agent, so running without it would be wrong.
    unusable: entry.proxies?.length ? 'it has "proxies", which this version of Flybridge does not run' : undefined,
  };
}

function readMcpServer(name: string, entry: McpServerEntry, folder: string): McpServer | undefined {
  const pairs = (record: Record<string, string> = {}) =>
    Object.entries(record).map(([key, value]) => ({ name: key, value }));
  if (entry.url)
    return { type: entry.type === 'sse' ? 'sse' : 'http', name, url: entry.url, headers: pairs(entry.headers) };
  if (!entry.command) return undefined;
  return {
    name,
    command: program(entry.command, folder),
    args: entry.args?.map(expandHome) ?? [],
    env: pairs(entry.env),
  };
}

/** A bare name is looked up on PATH. A relative path starts at the config file, so a project can't supply the program. */
function program(command: string, folder: string): string {
  const expanded = expandHome(command);
  return /[/\\]/.test(expanded) ? resolve(folder, expanded) : expanded;
}
