import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isPromptName, type MachineSpec } from '@flybridge/protocol';
import { nameOfCommand } from '@flybridge/protocol/chain';
import { expandHome } from '../platform/files/folders.ts';
import type { ConfiguredAgent, ProxyDefinition, SessionExtras } from './agent-definition.ts';
import { CATALOGUE } from './catalogue.ts';
import { ConfigDocument } from './document.ts';
import { agentEntries, allSharedServers, type Placed, serverEntries } from './entries.ts';
import { readMachines } from './machine-entries.ts';
import { programPath, scriptPath } from './paths.ts';
import { readServers } from './read-servers.ts';
import { type AgentEntry, type ConfigFile, DEFAULTS, type ProxyEntry, type WorktreeEntry } from './schema.ts';
import { shippedProxy } from './shipped-proxies.ts';

export interface Config {
  agents: ConfiguredAgent[];
  extras: SessionExtras;
  worktrees: WorktreeEntry & { projects: (WorktreeEntry & { folder: string })[] };
  /** Shell lines by name, for each project. */
  run: { folder: string; commands: Record<string, string> }[];
  machines: Record<string, MachineSpec>;
  registryUrl: string;
  startTimeoutSeconds: number;
  /** 0 is never. */
  idleStopMinutes: number;
  checkpointBudgetMB: number;
  maxWorkingAgents: number;
  /** For the agents whose own entry does not say. */
  acpV2: boolean;
  warnings: string[];
  /** One for each agent, MCP server or machine that can't be used. */
  problems: string[];
  /** As it is in the file, with no path resolved. */
  written: ConfigFile;
}

/** Throws a UserError that names the line and column, unless the mistake is inside one agent or MCP server. */
export function parseConfig(file: string, text: string): Config {
  const document = new ConfigDocument(file, text);
  const { value } = document;
  const folder = dirname(file);

  const readExtras = (agent?: Placed<AgentEntry>): SessionExtras => ({
    ...readServers(document, serverEntries(value, agent), folder),
    additionalDirectories: ((agent?.entry ?? value).additionalDirectories ?? []).map((directory) =>
      resolve(folder, expandHome(directory)),
    ),
    systemPrompt: agent?.entry.systemPrompt
      ? { mode: agent.entry.systemPromptMode ?? 'append', text: agent.entry.systemPrompt }
      : undefined,
  });
  const agents = agentEntries(value).map((agent): ConfiguredAgent => {
    const { id, entry } = agent;
    return {
      id,
      name: entry.name,
      command: entry.command && programPath(entry.command, folder),
      args: entry.args?.map(expandHome),
      acpV2: entry.acpV2,
      env: expandValues(entry.env),
      extras: readExtras(agent),
      proxies: entry.proxies?.flatMap((proxy) => readProxy(proxy, folder) ?? []),
      // It stays in the list, or the catalogue's agent of its id would start in its place, without its proxies.
      unusable: entry.problem ?? checkAgent(document, agent),
    };
  });
  const shared = serverEntries(value);
  for (const { id, path } of allSharedServers(value)) {
    const first = shared.find((server) => server.id === id)?.path.join('.');
    if (first !== path.join('.')) document.reject(path, `${first} has the same name`);
  }
  for (const name of Object.keys(value.prompts ?? {}))
    if (!isPromptName(name)) document.reject(['prompts', name], 'a prompt’s name can’t have a space or "/" in it');
  const registry = value.registryUrl ?? DEFAULTS.registryUrl;
  const isUrl = /^(https?|file):/i.test(registry);
  if (isUrl && !URL.canParse(registry)) throw document.error(['registryUrl'], 'expected a URL or a path');
  return {
    agents,
    extras: readExtras(),
    worktrees: {
      ...value.worktrees,
      projects: Object.entries(value.worktrees?.projects ?? {}).map(([path, entry]) => ({
        ...entry,
        folder: resolve(folder, expandHome(path)),
      })),
    },
    run: Object.entries(value.run ?? {}).map(([path, commands]) => ({
      folder: resolve(folder, expandHome(path)),
      commands,
    })),
    machines: readMachines(document, folder),
    registryUrl: isUrl ? registry : pathToFileURL(resolve(folder, expandHome(registry))).href,
    startTimeoutSeconds: value.startTimeoutSeconds ?? DEFAULTS.startTimeoutSeconds,
    checkpointBudgetMB: value.checkpointBudgetMB ?? DEFAULTS.checkpointBudgetMB,
    idleStopMinutes: value.idleStopMinutes ?? DEFAULTS.idleStopMinutes,
    maxWorkingAgents: value.maxWorkingAgents ?? DEFAULTS.maxWorkingAgents,
    acpV2: value.acpV2 ?? DEFAULTS.acpV2,
    warnings: document.warnings,
    problems: document.problems,
    written: value,
  };
}

/** The rules that join two keys. Returns the problem, if there is one. */
function checkAgent(document: ConfigDocument, { id, path, entry }: Placed<AgentEntry>): string | undefined {
  if (!entry.command && entry.type !== 'registry' && !CATALOGUE.some((known) => known.id === id))
    return document.reject(path, 'an agent needs a "command"');
  for (const [index, { use, command }] of (entry.proxies ?? []).entries()) {
    const place = [...path, 'proxies', index];
    if (use && command) return document.reject(place, 'a proxy can’t have both a "command" and "use"');
    if (!use && !command) return document.reject(place, 'a proxy needs either a "command" or "use"');
  }
  return undefined;
}

function readProxy({ use, name, command, args, env }: ProxyEntry, folder: string): ProxyDefinition | undefined {
  const words = args?.map(expandHome) ?? [];
  const proxy = use
    ? shippedProxy(use, words)
    : command && {
        name: nameOfCommand(command, words),
        command: programPath(command, folder),
        args: words.map((word) => scriptPath(word, folder)),
      };
  return proxy ? { ...proxy, name: name ?? proxy.name, env: expandValues(env) } : undefined;
}

/** As a shell does for `NAME=~/path`. */
function expandValues(env: AgentEntry['env']): Record<string, string> {
  return Object.fromEntries(Object.entries(env ?? {}).map(([name, value]) => [name, expandHome(value)]));
}
