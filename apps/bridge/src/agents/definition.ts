/** How to start an agent. */
export interface AgentDefinition {
  id: string;
  name: string;
  description?: string;
  command: string;
  args: string[];
  env: Record<string, string>;
  /** How to get the command if it is missing. */
  install?: { command: string } | { url: string };
  /** Each session gets a scratch copy of this folder to work in, and never the user's project. */
  sample?: string;
  /** Why this agent must not be started as it is defined. */
  unusable?: string;
}
