import { installation } from '../platform/installation.ts';
import type { AgentDefinition } from './agent-definition.ts';

function known(id: string, name: string, line: string, install: AgentDefinition['install']): AgentDefinition {
  const [command = line, ...args] = line.split(' ');
  return { id, name, command, args, env: {}, install };
}

const npm = (name: string): { npm: string } => ({ npm: name });

/** Agents that are offered without any configuration when their command is on PATH. */
export const CATALOGUE: readonly AgentDefinition[] = [
  known('claude', 'Claude', 'claude-agent-acp', npm('@agentclientprotocol/claude-agent-acp')),
  known('codex', 'Codex', 'codex-acp', npm('@agentclientprotocol/codex-acp')),
  known('gemini', 'Gemini CLI', 'gemini --acp', npm('@google/gemini-cli')),
  known('opencode', 'OpenCode', 'opencode acp', { npm: 'opencode-ai', needsScripts: true }),
  known('qwen', 'Qwen Code', 'qwen --acp', npm('@qwen-code/qwen-code')),
  known('goose', 'Goose', 'goose acp', { url: 'https://github.com/block/goose' }),
  known('copilot', 'GitHub Copilot', 'copilot --acp', npm('@github/copilot')),
  known('pi', 'pi', 'pi-acp', npm('pi-acp')),
  known('kimi', 'Kimi CLI', 'kimi acp', { url: 'https://github.com/MoonshotAI/kimi-cli' }),
  known('auggie', 'Auggie CLI', 'auggie --acp', npm('@augmentcode/auggie')),
  known('vibe', 'Mistral Vibe', 'vibe-acp', { url: 'https://github.com/mistralai/mistral-vibe' }),
  {
    id: 'demo',
    name: 'Demo agent (scripted)',
    description:
      'The demo agent follows a script, with no model. It fixes a bug in a scratch copy of a sample project.',
    command: process.execPath,
    args: [installation.demoAgent],
    env: {},
    sample: installation.sampleProject,
  },
];
