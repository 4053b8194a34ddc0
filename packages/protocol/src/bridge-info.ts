/** What a bridge says of its machine. */

export interface BridgeInfo {
  version: string;
  home: string;
  configFile: string;
  /** The folder that the bridge was started in. */
  folder: string;
  /** The agent that `--agent` named. */
  agentId: string | null;
}

export interface AgentInfo {
  id: string;
  name: string;
  description?: string;
  command: string;
  /** Whether its command was found. */
  installed: boolean;
  /** It works in a scratch copy of a sample, whichever folder is chosen. */
  scratch: boolean;
  /** The config file can have settings for it. */
  configurable: boolean;
}

export interface FolderListing {
  /** The folder that was listed: the path itself, or its parent if the path is only the start of a name. */
  path: string;
  parent: string | null;
  folders: { name: string; path: string }[];
  /** There are more folders than were sent. */
  more: boolean;
}
