import type { AGENT_METHODS } from '@flybridge/protocol/methods';
import { removePrompt, savePrompt } from '../../config/prompt-edits.ts';
import { removeMcpServer, saveDirectories, saveMcpServer } from '../../config/settings-edits.ts';
import { settingsView } from '../../config/settings-view.ts';
import type { Handlers } from '../journal/handlers.ts';
import {
  type AgentRoom,
  checkCommand,
  installFromRegistry,
  removeAgentWholly,
  saveAgentEdit,
  tryAgentEdit,
  uninstall,
} from './agent-edits.ts';

export function agentMethods(room: AgentRoom): Handlers<typeof AGENT_METHODS> {
  const { config, agents, registry, installed } = room;
  return {
    'agents.list': () => agents.list(),
    'settings.get': () => settingsView(config),
    'settings.saveAgent': (edit) => saveAgentEdit(room, edit),
    'settings.tryAgent': (edit) => tryAgentEdit(room, edit),
    'settings.removeAgent': ({ id }) => removeAgentWholly(room, id),
    'settings.findCommand': ({ command }) => checkCommand(room, command),
    'settings.saveMcpServer': (edit) => config.edit((text, { written }) => saveMcpServer(text, written, edit)),
    'settings.removeMcpServer': (key) => config.edit((text, { written }) => removeMcpServer(text, written, key)),
    'settings.savePrompt': (edit) => config.edit((text, { written }) => savePrompt(text, written, edit)),
    'settings.removePrompt': ({ name }) => config.edit((text) => removePrompt(text, name)),
    'settings.saveDirectories': ({ directories }) =>
      config.edit((text, { written }) => saveDirectories(text, written, directories)),

    'registry.list': () => registry.list(),
    'registry.icon': ({ id }) => registry.icon(id),
    'registry.installations': () => installed.list(),
    'registry.install': (params) => installFromRegistry(room, params),
    'registry.cancel': ({ id }) => installed.cancel(id),
    'registry.remove': ({ id }) => uninstall(room, id),
  };
}
