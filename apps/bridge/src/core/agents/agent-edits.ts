import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { type CheckResult, type Params, Refusal } from '@flybridge/protocol';
import { parseConfig } from '../../config/config.ts';
import type { LiveConfig } from '../../config/live-config.ts';
import { programPath } from '../../config/paths.ts';
import type { ConfigFile } from '../../config/schema.ts';
import { newAgentId, removeAgent, saveAgent } from '../../config/settings-edits.ts';
import { findProgram } from '../../platform/environment.ts';
import { type Agents, knownAgents } from './agents.ts';
import { checkAgent } from './probe.ts';
import type { InstalledAgents } from './registry/installed-agents.ts';
import type { Registry } from './registry/registry.ts';
import type { WireTap } from './wire/wire-tap.ts';

/** Adding, changing and removing agents, which may concern both the config file and the installed files. */

export interface AgentRoom {
  config: LiveConfig;
  agents: Agents;
  registry: Registry;
  installed: InstalledAgents;
  /** For an agent that is started outside a session. */
  oneOffTaps(): WireTap[];
  closing: AbortSignal;
}

type AgentEdit = Params<'settings.saveAgent'>;

/** Returns the agent's id. */
export async function saveAgentEdit(room: AgentRoom, edit: AgentEdit): Promise<string> {
  const id = idFor(room, edit);
  await room.config.edit((text, { written }) => withEdit(room, text, written, id, edit));
  return id;
}

/** Starts the agent as it would be if the edit were saved. */
export async function tryAgentEdit(room: AgentRoom, edit: AgentEdit): Promise<CheckResult> {
  const { config, installed } = room;
  const { written, startTimeoutSeconds } = config.current;
  const id = idFor(room, edit);
  const trial = parseConfig(config.file, withEdit(room, JSON.stringify(written), written, id, edit));
  const [agent] = knownAgents(
    trial.agents.filter((other) => other.id === id),
    installed.definitions(),
  );
  if (!agent) throw new Error('The edited agent is not in the edited config');
  return checkAgent(agent, {
    cwd: homedir(),
    timeoutSeconds: startTimeoutSeconds,
    acpV2: trial.acpV2,
    taps: room.oneOffTaps(),
    signal: room.closing,
  });
}

export async function checkCommand({ config }: AgentRoom, command: string): Promise<CheckResult> {
  const program = await findProgram({ command: programPath(command, dirname(config.file)), env: {} });
  if (program) return { ok: true, message: `Found at ${program}` };
  const hint = /\s/.test(command) ? ' Put only the program here, and the rest into Arguments.' : '';
  return {
    ok: false,
    message: `${/[/\\]/.test(command) ? 'There is no program at this path.' : 'Not found on PATH.'}${hint}`,
  };
}

/** The config's entry goes first: if the file can't be changed, the agent stays whole. */
export async function removeAgentWholly({ config, installed }: AgentRoom, id: string): Promise<void> {
  await config.edit((text) => removeAgent(text, id));
  await installed.remove(id);
}

export function installFromRegistry(room: AgentRoom, { id, digest }: Params<'registry.install'>): void {
  const { manifest, source } = room.registry.agreed(id, digest);
  if (hasOwnCommand(room, id)) {
    throw new Refusal(
      'conflict',
      `Your agent “${id}” has the same id, and would run in its place. Remove that one, or change its id in the config file.`,
    );
  }
  room.installed.install(manifest, source);
}

/** An entry with a command of its own stays, since it does not depend on the installed files. */
export function uninstall(room: AgentRoom, id: string): Promise<void> {
  return hasOwnCommand(room, id) ? room.installed.remove(id) : removeAgentWholly(room, id);
}

function hasOwnCommand({ config }: AgentRoom, id: string): boolean {
  return config.current.agents.some((agent) => agent.id === id && agent.command);
}

function idFor({ agents }: AgentRoom, { id, newId, name }: AgentEdit): string {
  if (id !== null) return id;
  const holder = agents.all().find((agent) => agent.id === newId);
  if (holder) throw new Refusal('conflict', `${holder.name} has the id “${newId}” already.`);
  const taken = agents.all().map((agent) => agent.id);
  return newId ?? newAgentId(name, taken);
}

function withEdit({ installed }: AgentRoom, text: string, file: ConfigFile, id: string, edit: AgentEdit): string {
  const usualName = knownAgents([], installed.definitions()).find((agent) => agent.id === id)?.name;
  return saveAgent(text, file, id, edit, usualName);
}
