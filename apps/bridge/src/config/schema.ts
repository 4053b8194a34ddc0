import { MAX_PROXIES, SHIPPED_PROXY_IDS } from '@flybridge/protocol';
import * as z from 'zod';

/** The config file as it is written. Unknown keys are reported as warnings, not errors. */

const command = z.string().min(1);
const args = z.array(z.string());
/** People write `"PORT": 8080` and `"DEBUG": true`. */
const variables = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean()], 'Invalid input: expected string').transform(String),
);

const mcpServer = z.strictObject({
  type: z.enum(['stdio', 'http', 'sse']).optional(),
  command: command.optional(),
  args: args.optional(),
  env: variables.optional(),
  url: z.url({ protocol: /^https?$/, error: 'expected a URL that starts with http:// or https://' }).optional(),
  headers: variables.optional(),
});

/** What the file gives every agent, and what one agent's entry adds to that. */
const sessionExtras = {
  mcpServers: z.record(z.string(), mcpServer).optional(),
  additionalDirectories: z.array(z.string().min(1)).optional(),
};

const proxy = z.strictObject(
  {
    /** One that comes with Flybridge, in place of a command. */
    use: z.enum(SHIPPED_PROXY_IDS).optional(),
    name: z.string().min(1).optional(),
    command: command.optional(),
    args: args.optional(),
    env: variables.optional(),
  },
  {
    error: ({ code }) =>
      code === 'invalid_type'
        ? 'expected an object, such as { "use": "instructions" } or { "command": "node", "args": ["./proxy.mjs"] }'
        : undefined,
  },
);

const agent = z.strictObject({
  name: z.string().min(1).optional(),
  /** May be left out for an id that the catalogue has, or with the type "registry". */
  command: command.optional(),
  args: args.optional(),
  env: variables.optional(),
  ...sessionExtras,
  acpV2: z.boolean().optional(),
  systemPrompt: z.string().optional(),
  systemPromptMode: z.enum(['append', 'override']).optional(),
  proxies: z.array(proxy).max(MAX_PROXIES, `an agent can have at most ${MAX_PROXIES} proxies`).optional(),
  type: z.string().optional(),
});

const worktree = z.strictObject({
  copy: z.array(z.string().min(1)).optional(),
  setup: z.string().optional(),
  check: z.string().optional(),
});
const worktrees = worktree.extend({ projects: z.record(z.string(), worktree).optional() });

export const configFile = z.strictObject({
  $schema: z.string().optional(),
  agents: z.record(z.string(), agent).optional(),
  agent_servers: z.record(z.string(), agent).optional(),
  ...sessionExtras,
  worktrees: worktrees.optional(),
  registryUrl: z.string().min(1).optional(),
  acpV2: z.boolean().optional(),
  idleStopMinutes: z.number().nonnegative().optional(),
  startTimeoutSeconds: z.number().positive().max(86_400).optional(),
});

export type ConfigFile = z.infer<typeof configFile>;
export type AgentEntry = z.infer<typeof agent>;
export type ProxyEntry = z.infer<typeof proxy>;
export type WorktreeEntry = z.infer<typeof worktree>;
export type McpServerEntry = z.infer<typeof mcpServer>;

/** The keys that are known in the object at `path`. */
export function knownKeys(path: readonly PropertyKey[]): string[] {
  if (path.length === 0) return Object.keys(configFile.shape);
  if (path[0] === 'worktrees') return Object.keys((path.length === 1 ? worktrees : worktree).shape);
  if (typeof path.at(-1) === 'number') return Object.keys(proxy.shape);
  return Object.keys(path.at(-2) === 'mcpServers' ? mcpServer.shape : agent.shape);
}

/** Each agent's entry, with the path to it. Zed's spelling is read like ours, and ours wins. */
export function agentEntries(file: ConfigFile): { id: string; path: string[]; entry: AgentEntry }[] {
  return (['agents', 'agent_servers'] as const).flatMap((key) =>
    Object.entries(file[key] ?? {})
      .filter(([id]) => key === 'agents' || !Object.hasOwn(file.agents ?? {}, id))
      .map(([id, entry]) => ({ id, path: [key, id], entry })),
  );
}
