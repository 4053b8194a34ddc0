import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { type Params, Refusal } from '@flybridge/protocol';
import { findProgram, knownAgents } from '../agents/agents.ts';
import { checkAgent } from '../agents/probe.ts';
import type { Bridge } from '../bridge.ts';
import { parseConfig, programPath } from '../config/config.ts';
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
  const idFor = ({ id, name }: Params<'settings.saveAgent'>): string =>
    id ??
    newAgentId(
      name,
      agents.all().map((agent) => agent.id),
    );
  return {
    'settings.get': () => settingsView(config),
    async 'settings.saveAgent'(edit) {
      const id = idFor(edit);
      await config.edit((text, { written }) => saveAgent(text, written, id, edit));
      return id;
    },
    'settings.removeAgent': ({ id }) => config.edit((text) => removeAgent(text, id)),
    'settings.saveMcpServer': (edit) => config.edit((text, { written }) => saveMcpServer(text, written, edit)),
    'settings.removeMcpServer': (key) => config.edit((text, { written }) => removeMcpServer(text, written, key)),
    'settings.saveDirectories': ({ directories }) => config.edit((text) => saveDirectories(text, directories)),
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
      const trial = parseConfig(config.file, saveAgent(JSON.stringify(written), written, id, edit));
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
      if (config.current.agents.some((agent) => agent.id === id && agent.command)) {
        throw new Refusal(
          'conflict',
          `Your agent “${id}” has the same id, and would run in its place. Remove that one, or change its id in the config file.`,
        );
      }
      installed.install(manifest, source);
      bridge.emit('stale', 'registry.installations');
    },
    'registry.cancel': ({ id }) => installed.cancel(id),
    'registry.remove': ({ id }) => installed.remove(id),
  };
}
