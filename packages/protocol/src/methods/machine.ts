import * as z from 'zod';
import type { BridgeInfo } from '../bridge-info.ts';
import { command, nothing, repeatable, returns } from './declare.ts';
import { none } from './params.ts';

/** The core as a whole. */
export const MACHINE_METHODS = {
  'bridge.info': repeatable({ params: none, result: returns<BridgeInfo>(), access: 'device' }),
  /** Fails unless the store answers. */
  'bridge.ready': repeatable({ params: none, result: nothing, access: 'server' }),
  /** Takes the arguments of a `flybridge` that found this one running. */
  'bridge.open': command({
    params: z.object({ folder: z.string(), cwd: z.string(), agent: z.string().optional() }),
    result: returns<{ folder: string; agentId: string | null }>(),
    access: 'server',
    outbox: 'page',
    stale: ['agents.list', 'folders.list'],
  }),
};
