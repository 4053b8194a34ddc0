import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { McpServer } from '@flybridge/acp';
import { nameOfCommand } from '@flybridge/protocol/chain';
import { CATALOGUE } from '../agents/catalogue.ts';
import type { ConfiguredAgent, ProxyDefinition, SessionExtras } from '../agents/definition.ts';
import { shippedProxy } from '../proxies/shipped.ts';
import { expandHome } from '../workspace/folders.ts';
import { ConfigDocument } from './document.ts';
import {
  type AgentEntry,
  agentEntries,
  type ConfigFile,
  DEFAULTS,
  type McpServerEntry,
  type ProxyEntry,
  type WorktreeEntry,
} from './schema.ts';

export interface Config {
  agents: ConfiguredAgent[];
  extras: SessionExtras;
  worktrees: WorktreeEntry & { projects: (WorktreeEntry & { folder: string })[] };
  registryUrl: string;
  startTimeoutSeconds: number;
  /** 0 is never. */
  idleStopMinutes: number;
  /** For the agents whose own entry does not say. */
  acpV2: boolean;
  warnings: string[];
  /** As it is in the file, with no path resolved. */
  written: ConfigFile;
}

/** Throws a UserError that names the line and column. */
export function parseConfig(file: string, text: string): Config {
  const document = new ConfigDocument(file, text);
  const { value } = document;
  const folder = dirname(file);

  const readExtras = (path: string[], entry: AgentEntry): SessionExtras => ({
    mcpServers: Object.entries(entry.mcpServers ?? {}).map(([name, written]) => {
      const server = readMcpServer(name, written, folder);
      if (!server) throw document.error([...path, 'mcpServers', name], 'an MCP server needs a "command" or a "url"');
      return server;
    }),
    additionalDirectories: (entry.additionalDirectories ?? []).map((directory) =>
      resolve(folder, expandHome(directory)),
    ),
    systemPrompt: entry.systemPrompt
      ? { mode: entry.systemPromptMode ?? 'append', text: entry.systemPrompt }
      : undefined,
  });
  const agents = agentEntries(value).map(({ id, path, entry }): ConfiguredAgent => {
    if (!entry.command && entry.type !== 'registry' && !CATALOGUE.some((known) => known.id === id)) {
      throw document.error(path, 'an agent needs a "command"');
    }
    return {
      id,
      name: entry.name,
      command: entry.command && programPath(entry.command, folder),
      args: entry.args?.map(expandHome),
      acpV2: entry.acpV2,
      env: expandValues(entry.env),
      extras: readExtras(path, entry),
      proxies: entry.proxies?.map((written, index) => {
        const place = [...path, 'proxies', index];
        if (written.use && written.command)
          throw document.error(place, 'a proxy can’t have both a "command" and "use"');
        const proxy = readProxy(written, folder);
        if (!proxy) throw document.error(place, 'a proxy needs either a "command" or "use"');
        return proxy;
      }),
    };
  });
  const registry = value.registryUrl ?? DEFAULTS.registryUrl;
  const isUrl = /^(https?|file):/i.test(registry);
  if (isUrl && !URL.canParse(registry)) throw document.error(['registryUrl'], 'expected a URL or a path');
  return {
    agents,
    extras: readExtras([], value),
    worktrees: {
      ...value.worktrees,
      projects: Object.entries(value.worktrees?.projects ?? {}).map(([path, entry]) => ({
        ...entry,
        folder: resolve(folder, expandHome(path)),
      })),
    },
    registryUrl: isUrl ? registry : pathToFileURL(resolve(folder, expandHome(registry))).href,
    startTimeoutSeconds: value.startTimeoutSeconds ?? DEFAULTS.startTimeoutSeconds,
    idleStopMinutes: value.idleStopMinutes ?? DEFAULTS.idleStopMinutes,
    acpV2: value.acpV2 ?? DEFAULTS.acpV2,
    warnings: document.warnings,
    written: value,
  };
}

function readProxy({ use, name, command, args = [], env }: ProxyEntry, folder: string): ProxyDefinition | undefined {
  const words = args.map(expandHome);
  const proxy = use
    ? shippedProxy(use, words)
    : command && {
        name: nameOfCommand(command, words),
        command: programPath(command, folder),
        args: words.map((word) => scriptPath(word, folder)),
      };
  return proxy ? { ...proxy, name: name ?? proxy.name, env: expandValues(env) } : undefined;
}

/** A proxy runs in the session's folder, where the project that it may be there to restrain could supply `./proxy.mjs`. */
function scriptPath(word: string, folder: string): string {
  return /^\.\.?[/\\]/.test(word) ? resolve(folder, word) : word;
}

function readMcpServer(name: string, entry: McpServerEntry, folder: string): McpServer | undefined {
  const pairs = (record: Record<string, string> = {}) =>
    Object.entries(record).map(([key, value]) => ({ name: key, value }));
  if (entry.url)
    return { type: entry.type === 'sse' ? 'sse' : 'http', name, url: entry.url, headers: pairs(entry.headers) };
  if (!entry.command) return undefined;
  return {
    name,
    command: programPath(entry.command, folder),
    args: entry.args?.map(expandHome) ?? [],
    env: pairs(expandValues(entry.env)),
  };
}

/** As a shell does for `NAME=~/path`. */
function expandValues(env: Record<string, string> = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(env).map(([name, value]) => [name, expandHome(value)]));
}

/** A bare name is looked up on PATH. A relative path starts at the config file, so a project can't supply the program. */
export function programPath(command: string, folder: string): string {
  const expanded = expandHome(command);
  return /[/\\]/.test(expanded) ? resolve(folder, expanded) : expanded;
}
