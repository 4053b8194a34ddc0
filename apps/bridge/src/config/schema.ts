import { z } from 'zod';

/** The config file as it is written. Unknown keys are reported as warnings, not errors. */

const command = z.string().min(1);
const args = z.array(z.string());
/** People write `"PORT": 8080` and `"DEBUG": true`. */
const variables = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean()], 'Invalid input: expected string').transform(String),
);

const agent = z.strictObject({
  name: z.string().min(1).optional(),
  /** May be left out for an id that the catalogue has. */
  command: command.optional(),
  args: args.optional(),
  env: variables.optional(),
  proxies: z.array(z.unknown()).optional(),
  /** Zed writes this beside each agent. */
  type: z.string().optional(),
});

const mcpServer = z.strictObject({
  type: z.enum(['stdio', 'http', 'sse']).optional(),
  command: command.optional(),
  args: args.optional(),
  env: variables.optional(),
  url: z.url().optional(),
  headers: variables.optional(),
});

export const configFile = z.strictObject({
  $schema: z.string().optional(),
  agents: z.record(z.string(), agent).optional(),
  agent_servers: z.record(z.string(), agent).optional(),
  mcpServers: z.record(z.string(), mcpServer).optional(),
  registryUrl: z.string().optional(),
  startTimeoutSeconds: z.number().positive().max(86_400).optional(),
});

export type ConfigFile = z.infer<typeof configFile>;
export type AgentEntry = z.infer<typeof agent>;
export type McpServerEntry = z.infer<typeof mcpServer>;

/** The keys that are known in the object at `path`. */
export function knownKeys(path: readonly PropertyKey[]): string[] {
  if (path.length === 0) return Object.keys(configFile.shape);
  return Object.keys(path[0] === 'mcpServers' ? mcpServer.shape : agent.shape);
}
