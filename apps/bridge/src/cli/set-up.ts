import type { AgentDefinition } from '../config/agent-definition.ts';
import type { Config } from '../config/config.ts';
import { LiveConfig } from '../config/live-config.ts';
import { knownAgents } from '../core/agents/agents.ts';
import { agentFromCommandLine } from '../core/agents/command-line.ts';
import { InstalledAgents } from '../core/agents/registry/installed-agents.ts';
import { DEFAULT_CONFIG_FILE } from '../platform/user-folders.ts';
import { DataFolder } from '../store/data-folder.ts';
import type { Flags } from './flags.ts';

/** The config and the agents that the flags lead to, for the commands that work without a bridge. */

export function loadConfig({ config }: Flags): Promise<LiveConfig> {
  return LiveConfig.load(config ?? DEFAULT_CONFIG_FILE, { required: config !== undefined });
}

export async function loadAgents(config: Config, { dataDir }: Flags): Promise<AgentDefinition[]> {
  const installed = await InstalledAgents.load(new DataFolder(dataDir).agentsFolder);
  return knownAgents(config.agents, installed.definitions());
}

export function resolveAgent(idOrCommandLine: string, known: readonly AgentDefinition[]): AgentDefinition {
  return known.find(({ id }) => id === idOrCommandLine) ?? agentFromCommandLine(idOrCommandLine, process.cwd());
}
