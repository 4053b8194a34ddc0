import { fileURLToPath } from 'node:url';
import { commandLine } from './public/command-line.ts';

export const repository = fileURLToPath(new URL('../../../', import.meta.url));

/** The built programs that tests run. */
export const programs = {
  flybridge: `${repository}dist/flybridge.js`,
  mcpShim: `${repository}dist/mcp-shim.js`,
  proxyLibrary: `${repository}dist/proxy.js`,
  demoAgent: `${repository}dist/demo-agent.js`,
  scenarioAgent: `${repository}build/agents/scenario-agent.js`,
  rawProxy: `${repository}build/agents/raw-proxy.js`,
  v2Agent: `${repository}build/agents/v2-agent.js`,
  loadAgent: `${repository}build/agents/load-agent.js`,
  autonomousAgent: `${repository}build/agents/autonomous-agent.js`,
};

/** A value for `--agent` that runs a script with this Node. */
export function nodeCommand(...args: string[]): string {
  return commandLine([process.execPath, ...args]);
}
