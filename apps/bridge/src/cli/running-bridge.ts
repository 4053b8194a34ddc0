import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf, UserError } from '../errors.ts';
import type { OpenRequest } from '../server/routes.ts';
import type { Lock } from '../store/lock.ts';
import type { Address, DataFolder } from './data-folder.ts';

/** Longer than a bridge takes to start listening, or to stop its agents and exit. */
const PATIENCE_MS = 15_000;
const POLL_MS = 100;

export interface RunningBridge extends Address {
  secret: string;
}

/** The bridge that runs on a data folder or, if there is none, the folder's lock. */
export async function findRunning(data: DataFolder): Promise<RunningBridge | { lock: Lock }> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(POLL_MS)) {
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

const openReply = z.union([
  z.object({ folder: z.string(), agentId: z.string().nullable() }),
  z.object({ error: z.string() }),
]);

/** Makes a folder and an agent known to the running bridge, and returns the query that preselects them. */
export async function openIn(
  { localUrl, secret }: RunningBridge,
  request: OpenRequest,
): Promise<Record<string, string>> {
  const reply = await fetch(new URL('api/open', localUrl), {
    method: 'POST',
    headers: { Authorization: `Bearer ${secret}` },
    body: JSON.stringify(request),
    signal: AbortSignal.timeout(PATIENCE_MS),
  })
    .then(async (response) => openReply.parse(await response.json()))
    .catch((error: unknown) => ({ error: `The bridge that is running does not answer: ${messageOf(error)}.` }));
  if ('error' in reply) throw new UserError(reply.error);
  return { folder: reply.folder, ...(reply.agentId ? { agent: reply.agentId } : {}) };
}
