import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { type Params, Refusal } from '@flybridge/protocol';
import { findProgram, knownAgents } from '../agents/agents.ts';
import { checkAgent } from '../agents/probe.ts';
import type { Bridge } from '../bridge.ts';
import { parseConfig } from '../config/config.ts';
import { programPath } from '../config/paths.ts';
import type { ConfigFile } from '../config/schema.ts';
import {
  newAgentId,
  removeAgent,
  removeMcpServer,
  saveAgent,
  saveDirectories,
  saveMcpServer,
} from '../config/settings-edits.ts';
import { settingsView } from '../config/settings-view.ts';
import type { Handlers } from './handlers.ts';

/** The methods for the config file and the registry. */
export function settingsMethods(bridge: Bridge): Handlers<`${'settings' | 'registry'}.${string}`> {
  const { config, registry, installed, agents } = bridge;
  const idFor = ({ id, newId, name }: Params<'settings.saveAgent'>): string => {
    if (id !== null) return id;
    const holder = agents.all().find((agent) => agent.id === newId);
    if (holder) throw new Refusal('conflict', `${holder.name} has the id “${newId}” already.`);
    const taken = agents.all().map((agent) => agent.id);
    return newId ?? newAgentId(name, taken);
  };
  const editAgent = (text: string, file: ConfigFile, id: string, edit: Params<'settings.saveAgent'>): string =>
    saveAgent(text, file, id, edit, knownAgents([], installed.definitions()).find((agent) => agent.id === id)?.name);
  const hasOwnCommand = (id: string): boolean =>
    config.current.agents.some((agent) => agent.id === id && agent.command);
  /** The entry goes first: if the file can't be changed, the agent stays whole. */
  const remove = async (id: string): Promise<void> => {
    await config.edit((text) => removeAgent(text, id));
    await installed.remove(id);
  };
  return {
    'settings.get': () => settingsView(config),
    async 'settings.saveAgent'(edit) {
      const id = idFor(edit);
      await config.edit((text, { written }) => editAgent(text, written, id, edit));
      return id;
    },
    'settings.removeAgent': ({ id }) => remove(id),
    'settings.saveMcpServer': (edit) => config.edit((text, { written }) => saveMcpServer(text, written, edit)),
    'settings.removeMcpServer': (key) => config.edit((text, { written }) => removeMcpServer(text, written, key)),
    'settings.saveDirectories': ({ directories }) =>
      config.edit((text, { written }) => saveDirectories(text, written, directories)),
    async 'settings.findCommand'({ command }) {
      const program = await findProgram({ command: programPath(command, dirname(config.file)), env: {} });
      if (program) return { ok: true, message: `Found at ${program}` };
      const hint = /\s/.test(command) ? ' Put only the program here, and the rest into Arguments.' : '';
      return {
        ok: false,
        message: `${/[/\\]/.test(command) ? 'There is no program at this path.' : 'Not found on PATH.'}${hint}`,
      };
    },
    async 'settings.tryAgent'(edit) {
      // The agent as it would be if this were saved.
      const { written, startTimeoutSeconds } = config.current;
      const id = idFor(edit);
      const trial = parseConfig(config.file, editAgent(JSON.stringify(written), written, id, edit));
      const [agent] = knownAgents(
        trial.agents.filter((other) => other.id === id),
        installed.definitions(),
      );
      if (!agent) throw new Error('The edited agent is not in the edited config');
      return checkAgent(agent, {
        cwd: homedir(),
        timeoutSeconds: startTimeoutSeconds,
        acpV2: trial.acpV2,
        taps: bridge.errandTraces(),
        signal: bridge.closing,
      });
    },

    'registry.list': () => registry.list(),
    'registry.icon': ({ id }) => registry.icon(id),
    'registry.installations': () => installed.list(),
    'registry.install'({ id, digest }) {
      const { manifest, source } = registry.agreed(id, digest);
      if (hasOwnCommand(id)) {
        throw new Refusal(
          'conflict',
          `Your agent “${id}” has the same id, and would run in its place. Remove that one, or change its id in the config file.`,
        );
      }
      installed.install(manifest, source);
      bridge.emit('stale', 'registry.installations');
    },
    'registry.cancel': ({ id }) => installed.cancel(id),
    // An entry with a command of its own does not depend on the installed files.
    'registry.remove': ({ id }) => (hasOwnCommand(id) ? installed.remove(id) : remove(id)),
  };
}
