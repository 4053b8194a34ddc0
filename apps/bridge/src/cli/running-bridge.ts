import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Params } from '@flybridge/protocol';
import * as z from 'zod';
import { messageOf, UserError } from '../platform/errors.ts';
import type { Address, DataFolder } from '../store/data-folder.ts';
import type { Lock } from '../store/lock.ts';
import type { TraceFile } from './trace-file.ts';

/** Longer than a bridge takes to start listening, or to stop its agents and exit. */
const TIMEOUT_MS = 15_000;
const POLL_MS = 100;

export interface RunningBridge extends Address {
  secret: string;
}

/** The bridge that runs on a data folder or, if there is none, the folder's lock. */
export async function findRunning(data: DataFolder): Promise<RunningBridge | { lock: Lock }> {
  for (const deadline = performance.now() + TIMEOUT_MS; performance.now() < deadline; await sleep(POLL_MS)) {
    const lock = data.claim();
    if (lock) return { lock };
    const address = data.address();
    const secret = data.secret();
    if (address && secret) return { ...address, secret };
  }
  throw new UserError(
    `Another Flybridge holds the data folder ${data.path} but is not listening. End it, or use another --data-dir.`,
  );
}

/** Asks the running bridge for something that only the holder of its secret may. */
export async function command({ localUrl, secret }: RunningBridge, route: string, body: object): Promise<unknown> {
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const headers = { Authorization: `Bearer ${secret}` };
    // With NODE_USE_ENV_PROXY, `fetch` and the global agent would hand the secret to a proxy. A new agent never does.
    const options = { method: 'POST', headers, agent: false, signal: AbortSignal.timeout(TIMEOUT_MS) };
    request(new URL(`api/${route}`, localUrl), options, resolve)
      .on('error', reject)
      .end(body instanceof Uint8Array ? body : JSON.stringify(body));
  })
    .then(json)
    .catch((error: unknown) => ({ error: `The bridge that is running does not answer: ${messageOf(error)}.` }));
  const refused = z.object({ error: z.string() }).safeParse(reply);
  if (refused.success) throw new UserError(refused.data.error);
  return reply;
}

const openReply = z.object({ folder: z.string(), agentId: z.string().nullable() });

/** Makes a folder and an agent known to the running bridge, and returns the query that preselects them. */
export async function openIn(bridge: RunningBridge, wanted: Params<'bridge.open'>): Promise<Record<string, string>> {
  const { folder, agentId } = openReply.parse(await command(bridge, 'open', wanted));
  return { folder, ...(agentId ? { agent: agentId } : {}) };
}

/** Has the running bridge open a replay, and returns the query that leads to it. */
export async function replayIn(bridge: RunningBridge, { name, bytes }: TraceFile): Promise<Record<string, string>> {
  const reply = await command(bridge, `open/replay?${new URLSearchParams({ name })}`, bytes);
  return { replay: z.object({ replayId: z.string() }).parse(reply).replayId };
}

/** A token that signs one browser in to the running bridge. */
export async function ticketFrom(bridge: RunningBridge): Promise<string> {
  return z.object({ ticket: z.string() }).parse(await command(bridge, 'ticket', {})).ticket;
}
