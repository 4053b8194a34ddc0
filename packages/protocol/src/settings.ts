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
}

export interface Settings {
  file: string;
  /** Why the file can't be used as it is now. The last good settings stay in force. */
  problem: string | null;
  warnings: string[];
  agents: AgentSettings[];
  acpV2: boolean;
  mcpServers: McpServerSettings[];
  additionalDirectories: string[];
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
