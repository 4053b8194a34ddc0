import * as z from 'zod';
import type { BridgeInfo } from '../bridge-info.ts';
import type { BridgeStatus, Release } from '../bridge-status.ts';
import { flag, number, shapeOf, text, texts } from '../shapes/parts.ts';
import { command, nothing, repeatable } from './declare.ts';
import { id, none, path } from './params.ts';

const bridgeInfo = shapeOf<BridgeInfo>({
  version: text,
  home: text,
  configFile: text,
  folder: text,
  agentId: text.nullable(),
});

const release = shapeOf<Release>({ version: text, build: text });

const bridgeStatus = shapeOf<BridgeStatus>({
  ...release.fields,
  pid: number,
  mode: z.enum(['plain', 'background', 'temporary']),
  mark: text,
  installed: release.nullable(),
  restart: z.object({ id }).nullable(),
  lastRestart: z.object({ id, problem: text.nullable() }).nullable(),
  working: z.array(z.object({ id, title: text, needsUser: flag })),
  waiting: number,
  wouldEnd: texts,
});

/** The core as a whole. */
export const BRIDGE_METHODS = {
  'bridge.info': repeatable({ params: none, result: bridgeInfo, access: 'device' }),
  /** Fails unless the store answers. */
  'bridge.ready': repeatable({ params: none, result: nothing, access: 'server' }),
  /** Takes a folder and an agent as a command or a program names them. */
  'bridge.open': command({
    params: z.object({ folder: z.string(), cwd: z.string(), agent: z.string().optional() }),
    result: z.object({ folder: text, agentId: text.nullable() }),
    access: 'device',
    outbox: 'page',
    stale: ['agents.list', 'folders.list'],
  }),
};

/** The bridge as a process. */
export const PROCESS_METHODS = {
  'bridge.status': repeatable({ params: none, result: bridgeStatus, access: 'device' }),
  /**
   * Resolves, with the restart's id, once the installed version has passed its check and new prompts are held. `from` names
   * another installation than the one that the bridge was started from.
   */
  'bridge.restart': command({
    params: z.strictObject({ now: z.boolean(), from: z.strictObject({ node: path, folder: path }).optional() }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
  /** Also dismisses the problem of the last one. */
  'bridge.cancelRestart': command({ params: none, result: nothing, access: 'device', outbox: 'page', stale: [] }),
  /** A temporary bridge stays while this connection does. */
  'bridge.use': repeatable({ params: none, result: nothing, access: 'device' }),
  /** Takes that back, and tells whether the bridge now ends. */
  'bridge.release': repeatable({ params: none, result: z.boolean(), access: 'device' }),
  'bridge.stop': repeatable({ params: none, result: nothing, access: 'server' }),
  /** Makes a temporary bridge a background one. */
  'bridge.keep': repeatable({ params: none, result: nothing, access: 'server' }),
};
