import { MAX_PROXIES, SHIPPED_PROXY_IDS } from '@flybridge/protocol';
import * as z from 'zod';

/**
 * The config file as it is written. Unknown keys are reported as warnings, not errors. Descriptions, defaults and other
 * metadata serve `config.schema.json` alone: `parseConfig` applies the defaults, and the rules that join two keys.
 */

export const DEFAULTS = {
  /** A first `npx` run downloads the agent, which can take a minute or two. */
  startTimeoutSeconds: 120,
  /** Longer than a break. An agent takes seconds to come back, and some hundred megabytes while it runs. */
  idleStopMinutes: 30,
  /** An agent with its builds and tests can keep a core or two busy. */
  maxWorkingAgents: 4,
  /** Some dozen large projects. */
  checkpointBudgetMB: 5_000,
  registryUrl: 'https://cdn.agentclientprotocol.com/registry/v1/latest/registry.json',
  acpV2: false,
} as const;

/** A day, which is well within what a timer can count. */
const MAX_START_TIMEOUT_SECONDS = 86_400;

const nonEmpty = z.string().min(1);
const name = nonEmpty.describe('What the page calls it.');
const command = nonEmpty.describe(
  'The program, without its arguments. A bare name is looked up on PATH, and a relative path starts at this file.',
);
const args = z.array(z.string()).nullable().describe('Its arguments, one word an item. No shell is involved.');
/** People write `"PORT": 8080` and `"DEBUG": true`. */
const variable = z.union([z.string(), z.number(), z.boolean()], 'Invalid input: expected string').transform(String);
const env = z.record(z.string(), variable).nullable().describe('Environment variables, by name.');

/** VS Code writes null for a variable that the server is not given. */
const serverValues = z.record(z.string(), variable.nullable()).nullish();
/** It may begin with a placeholder, so the bridge checks it once that is filled in. */
const url = nonEmpty.optional();
const URL_PATTERN = '^([Hh][Tt][Tt][Pp][Ss]?:|[$]?[{])';

const mcpServer = z
  .strictObject({
    type: z
      .enum(['stdio', 'http', 'sse', 'local', 'remote', 'streamable-http', 'streamableHttp'])
      .optional()
      .describe('With a "url": "http", the default, or "sse". The others are other tools’ names for stdio and HTTP.'),
    command: z
      .union(
        [
          command,
          z.array(z.string()).min(1),
          z.object({ path: command, args: args.optional(), env: serverValues.describe('Its variables, by name.') }),
        ],
        'Invalid input: expected a program, or a list of a program and its arguments',
      )
      .optional()
      .describe('The program. OpenCode’s list of words and Zed’s object with a "path" are read too.'),
    args: args.optional(),
    env: serverValues.describe('Environment variables, by name.'),
    environment: serverValues.describe('OpenCode’s name for "env".'),
    cwd: z.string().nullish().describe('The folder in which it runs. A relative path starts at the session’s folder.'),
    url: url.meta({ description: 'Where the server listens, in place of a "command".', pattern: URL_PATTERN }),
    serverUrl: url.meta({ description: 'Windsurf’s name for "url".', pattern: URL_PATTERN }),
    httpUrl: url.meta({ description: 'Gemini CLI’s name for "url".', pattern: URL_PATTERN }),
    headers: serverValues.describe('HTTP headers for the "url", by name.'),
    disabled: z.boolean().optional().describe('Keeps the server out of sessions.'),
    enabled: z.boolean().optional().describe('The opposite of "disabled", as OpenCode and Zed write it.'),
  })
  .meta({
    id: 'mcpServer',
    anyOf: ['command', 'url', 'serverUrl', 'httpUrl', 'disabled', 'enabled'].map((key) => ({ required: [key] })),
  });

const mcpServers = z.record(z.string(), mcpServer).optional();
const additionalDirectories = z.array(nonEmpty).optional();

const proxy = z
  .strictObject(
    {
      use: z.enum(SHIPPED_PROXY_IDS).optional().describe('A proxy that comes with Flybridge, in place of a "command".'),
      name: name.optional(),
      command: command.optional(),
      args: args.optional(),
      env: env.optional(),
    },
    {
      error: ({ code }) =>
        code === 'invalid_type'
          ? 'expected an object, such as { "use": "instructions" } or { "command": "node", "args": ["./proxy.mjs"] }'
          : undefined,
    },
  )
  .meta({ id: 'proxy', oneOf: [{ required: ['command'] }, { required: ['use'] }] });

const agent = z
  .strictObject({
    name: name.optional(),
    command: command.optional(),
    args: args.optional(),
    env: env.optional(),
    mcpServers: mcpServers.describe('MCP servers for this agent alone. One replaces a shared one of the same name.'),
    additionalDirectories: additionalDirectories.describe('Folders for this agent alone, beside the shared ones.'),
    acpV2: z.boolean().optional().describe('Takes the place of the shared "acpV2".'),
    systemPrompt: z.string().optional().describe('Instructions for each session, if the agent takes them.'),
    systemPromptMode: z
      .enum(['append', 'override'])
      .optional()
      .meta({ description: 'Whether "systemPrompt" follows the agent’s own or replaces it.', default: 'append' }),
    proxies: z
      .array(proxy)
      .max(MAX_PROXIES, `an agent can have at most ${MAX_PROXIES} proxies`)
      .optional()
      .describe('A chain of ACP proxies, from Flybridge’s side to the agent’s.'),
    type: z
      .string()
      .optional()
      .meta({
        description: '"registry" makes this entry add to the installed agent of its id.',
        examples: ['registry'],
      }),
  })
  .meta({
    id: 'agent',
    description: 'It needs a "command", unless the catalogue has its id or its "type" is "registry".',
  });

const worktree = z.strictObject({
  copy: z.array(nonEmpty).optional().describe('Ignored files to copy into a new worktree, as .gitignore patterns.'),
  setup: z.string().optional().describe('A shell line that prepares a new worktree.'),
  check: z.string().optional().describe('A shell line that checks the work in a worktree.'),
});
const worktrees = worktree.extend({
  projects: z.record(z.string(), worktree).optional().describe('The same keys for one project, by its folder.'),
});

const machine = z
  .strictObject({
    ssh: nonEmpty.optional().describe('A host for your own ssh, such as "box", "ada@box" or "ssh://ada@box:2222".'),
    command: nonEmpty
      .optional()
      .describe('In place of "ssh", a program that runs a command there. "sh -c …" follows its arguments.'),
    args: args.optional(),
    node: nonEmpty.optional().describe('The path of Node there, if it is in no usual place.'),
    dataDir: nonEmpty.optional().describe('The data folder there, if it is not the usual one.'),
  })
  .meta({ id: 'machine', oneOf: [{ required: ['ssh'] }, { required: ['command'] }] });

export const configFile = z
  .strictObject({
    $schema: z.string().optional().describe('The JSON Schema that editors check this file against.'),
    agents: z.record(z.string(), agent).optional().describe('Agents by id.'),
    agent_servers: z
      .record(z.string(), agent)
      .optional()
      .describe('Zed’s name for "agents". For one id, "agents" wins.'),
    mcpServers: mcpServers.describe('MCP servers for every session, by name.'),
    servers: mcpServers.describe('VS Code’s name for "mcpServers".'),
    context_servers: mcpServers.describe('Zed’s name for "mcpServers".'),
    mcp: z
      .object({ servers: mcpServers.describe('MCP servers, by name.') })
      .catchall(mcpServer)
      .optional()
      .describe('OpenCode’s name for "mcpServers", with or without a "servers" inside.'),
    additionalDirectories: additionalDirectories.describe('Folders beside the project that every agent may work in.'),
    prompts: z
      .record(z.string(), z.string())
      .optional()
      .describe('Your saved prompts, by name. Typing "/" and a name in the message box completes to the text.'),
    machines: z.record(z.string(), machine).optional().describe('Other machines on which sessions can run, by name.'),
    worktrees: worktrees.optional().describe('How a session’s own git worktree is prepared and checked.'),
    run: z
      .record(z.string(), z.record(nonEmpty.max(200), nonEmpty.max(4096)))
      .optional()
      .describe('The commands that the Preview tab offers: for each project’s folder, shell lines by name.'),
    registryUrl: nonEmpty.optional().meta({
      description: 'The registry that Add agent lists: a URL, or the path of a file.',
      default: DEFAULTS.registryUrl,
    }),
    acpV2: z
      .boolean()
      .optional()
      .meta({ description: 'Offers agents the draft of ACP v2 before v1.', default: DEFAULTS.acpV2 }),
    idleStopMinutes: z.number().nonnegative().optional().meta({
      description: 'How long an agent that can restore its context may idle before it is stopped. 0 means never.',
      default: DEFAULTS.idleStopMinutes,
    }),
    checkpointBudgetMB: z.number().positive().optional().meta({
      description:
        'If checkpoints take more than this once they are packed, the page offers to clear out old sessions.',
      default: DEFAULTS.checkpointBudgetMB,
    }),
    maxWorkingAgents: z.int().positive().optional().meta({
      description: 'While this many agents are at work, prompts from scripts and schedules wait.',
      default: DEFAULTS.maxWorkingAgents,
    }),
    startTimeoutSeconds: z.number().positive().max(MAX_START_TIMEOUT_SECONDS).optional().meta({
      description: 'How long an agent may take from its spawn to a ready session, signing in aside.',
      default: DEFAULTS.startTimeoutSeconds,
    }),
  })
  .meta({ title: 'Flybridge config file' });

/** `problem` is no key of the file. It says why an entry could not be read in full, and so must not be used. */
type Checked<Entry> = Entry & { problem?: string };

export type ConfigFile = Omit<z.infer<typeof configFile>, 'machines'> & { machines?: Record<string, MachineEntry> };
export type AgentEntry = Checked<z.infer<typeof agent>>;
export type MachineEntry = Checked<z.infer<typeof machine>>;
export type ProxyEntry = z.infer<typeof proxy>;
export type WorktreeEntry = z.infer<typeof worktree>;
export type McpServerEntry = Checked<z.infer<typeof mcpServer>>;

/** The keys that are known in the object at `path`, which is inside an entry of the kind `within`, if in any. */
export function knownKeys(path: readonly PropertyKey[], within: 'agent' | 'server' | 'machine' | undefined): string[] {
  if (within === 'machine') return Object.keys(machine.shape);
  if (within === 'server') return Object.keys(mcpServer.shape);
  if (within === 'agent') return Object.keys((typeof path.at(-1) === 'number' ? proxy : agent).shape);
  if (path.length === 0) return Object.keys(configFile.shape);
  return Object.keys((path.length === 1 ? worktrees : worktree).shape);
}
