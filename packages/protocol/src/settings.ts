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
  mcpServers: McpServerSettings[];
  additionalDirectories: string[];
}

export interface CheckResult {
  ok: boolean;
  message: string;
  detail?: string;
}
