/** The config file as a page may see it. The values of variables and headers never leave the bridge: only their names do. */

export interface AgentSettings {
  id: string;
  name: string;
  /** Empty for an agent from the catalogue or the registry that the file only adds to. */
  command: string;
  args: string[];
  env: string[];
  additionalDirectories: string[];
  systemPrompt: string;
  proxies: ProxySettings[];
  /** Absent if it follows the shared value. */
  acpV2?: boolean;
}

export interface McpServerSettings {
  name: string;
  /** The one agent that gets it, or null if all do. */
  agentId: string | null;
  type: 'stdio' | 'http' | 'sse';
  command: string;
  args: string[];
  url: string;
  /** The names of its variables or, for a server with a URL, of its headers. */
  secrets: string[];
  disabled: boolean;
}

export type SecretKind = 'variable' | 'header';

const NAME_RULES = {
  variable: { allowed: /^[^\s=]+$/, rule: 'can’t have a space or “=” in it' },
  header: { allowed: /^[\w!#$%&'*+.^`|~-]+$/, rule: 'can have only letters, digits and signs such as “-”' },
};

/** Why a form's variables or headers can't be saved. It repeats no wrong name, since that may hold a pasted key. */
export function problemWithSecrets(
  kind: SecretKind,
  secrets: readonly { name: string; value: string | null }[],
): string | undefined {
  const names = secrets.map(({ name }) => (kind === 'header' ? name.toLowerCase() : name));
  for (const [index, { name, value }] of secrets.entries()) {
    // An empty row is dropped, and what the file has already is not the form's doing.
    if (value === null || (!name && !value)) continue;
    if (!name) return `${kind === 'header' ? 'Header' : 'Variable'} ${index + 1} needs a name.`;
    if (!NAME_RULES[kind].allowed.test(name)) return `The name of ${kind} ${index + 1} ${NAME_RULES[kind].rule}.`;
    if (names.filter((other) => other === names[index]).length > 1) return `${name} is given twice. Remove one.`;
  }
  return undefined;
}

/** Text that the user sends often. In the message box, a slash and its name complete to it. */
export interface SavedPrompt {
  name: string;
  text: string;
}

/** A completion ends at a space, so a name has none. */
export function isPromptName(name: string): boolean {
  return /^[^\s/]+$/.test(name);
}

export interface Settings {
  file: string;
  /** Why the file can't be used as it is now. The last good settings stay in force. */
  problem: string | null;
  /** Among them, the agents and MCP servers that can't be used. */
  warnings: string[];
  agents: AgentSettings[];
  acpV2: boolean;
  mcpServers: McpServerSettings[];
  additionalDirectories: string[];
  prompts: SavedPrompt[];
}

export interface CheckResult {
  ok: boolean;
  message: string;
  detail?: string;
}

/** The proxies that come with Flybridge, by the id that `use` and `--proxy` take. */
export const SHIPPED_PROXIES = {
  instructions: {
    name: 'Project instructions',
    description: 'Adds AGENTS.md, CLAUDE.md and their kin to the first prompt.',
  },
  ask: { name: 'Ask the user', description: 'Gives the agent a tool for asking you a question during a turn.' },
} as const;

export type ShippedProxy = keyof typeof SHIPPED_PROXIES;

export const SHIPPED_PROXY_IDS = Object.keys(SHIPPED_PROXIES) as ShippedProxy[];

export interface ProxySettings {
  /** Null for one with a command. */
  use: ShippedProxy | null;
  name: string;
  command: string;
  args: string[];
  env: string[];
}
