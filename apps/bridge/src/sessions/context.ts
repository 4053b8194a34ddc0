import type { Agents } from '../agents/agents.ts';
import type { Config } from '../config/config.ts';
import type { Store } from '../store/store.ts';

/** What every session needs from the bridge. */
export interface SessionContext {
  store: Store;
  agents: Agents;
  config(): Config;
  /** Holds a folder for each session that works on a copy of a sample. */
  scratchFolder: string;
  /** Where to record each agent's messages, if anywhere. */
  traceFolder: string | undefined;
}
