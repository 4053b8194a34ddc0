/** The ACP registry, as a page sees it. */

/** How an agent would be installed on the bridge's machine. The page shows this before anything runs. */
export interface InstallPlan {
  kind: 'npx' | 'uvx' | 'binary';
  /** The package with its version, or the archive's URL. */
  source: string;
  /** Whether the registry gives a checksum for the archive. */
  checksum: boolean;
  /** The command that installs it, if one does, and the one that then starts the agent. */
  installs?: string;
  runs: string;
  /** Stands for all of the above. An install goes ahead only if the plan is still this one. */
  digest: string;
}

export interface RegistryAgent {
  id: string;
  name: string;
  version: string;
  description: string;
  repository?: string;
  license?: string;
  hasIcon: boolean;
  /** Null if there is no build for the bridge's machine. */
  plan: InstallPlan | null;
}

export interface RegistryListing {
  agents: RegistryAgent[];
  /** Says why this is not the registry as it is now, or which of its entries could not be read. */
  notes: string[];
}

export type Installation =
  | { state: 'installed'; id: string; name: string; version: string }
  | { state: 'installing'; id: string; step: string; fraction?: number }
  | { state: 'failed'; id: string; error: string };
