import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Params } from '@flybridge/protocol';
import * as z from 'zod';
import { messageOf, UserError } from '../platform/errors.ts';
import { connectLocally } from '../platform/local-socket.ts';
import { log } from '../platform/log.ts';
import { DataFolder } from '../store/data-folder.ts';
import type { RunningBridge } from '../store/find-running.ts';
import type { Flags } from './flags.ts';
import { offerLink } from './sign-in-link.ts';
import type { TraceFile } from './trace-file.ts';

/** For a bridge that is busy. */
const TIMEOUT_MS = 15_000;

/** Asks the running bridge for something that only the holder of its secret may. */
export async function command(
  { localUrl, socket, secret }: RunningBridge,
  route: string,
  body: object,
): Promise<unknown> {
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const headers = { Authorization: `Bearer ${secret}` };
    // With NODE_USE_ENV_PROXY, `fetch` and the global agent would hand the secret to a proxy. A new agent never does.
    const way = socket ? { createConnection: () => connectLocally(socket) } : { agent: false };
    const options = { method: 'POST', headers, ...way, signal: AbortSignal.timeout(TIMEOUT_MS) };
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
async function replayIn(bridge: RunningBridge, { name, bytes }: TraceFile): Promise<Record<string, string>> {
  const reply = await command(bridge, `open/replay?${new URLSearchParams({ name })}`, bytes);
  return { replay: z.object({ replayId: z.string() }).parse(reply).replayId };
}

/** A token that signs one browser in to the running bridge. */
async function ticketFrom(bridge: RunningBridge): Promise<string> {
  return z.object({ ticket: z.string() }).parse(await command(bridge, 'ticket', {})).ticket;
}

/** A bridge that another has started has no port, and opens one when its own user wants a page. */
export async function withPort(bridge: RunningBridge, { port, dataDir }: Flags): Promise<RunningBridge> {
  if (!bridge.socket) return bridge;
  await command(bridge, `listen?port=${port}`, {});
  return { ...bridge, socket: undefined, ...new DataFolder(dataDir).address() };
}

interface Joining {
  flags: Flags;
  /** Those that were given, and that only a new bridge can take. */
  serverFlags: string[];
  folder: string;
  trace?: { path: string; file: TraceFile };
}

/** Opens a folder or a trace in the running bridge, in place of starting another. */
export async function joinRunning(found: RunningBridge, { flags, serverFlags, folder, trace }: Joining): Promise<void> {
  const bridge = await withPort(found, flags);
  const kept = serverFlags.filter((flag) => !(found.socket && flag === '--port'));
  if (kept.length > 0)
    log.warn(`The running bridge keeps its own ${kept.join(', ')}. For a separate bridge, use another --data-dir.`);
  const query = await (trace
    ? replayIn(bridge, trace.file)
    : openIn(bridge, { folder, agent: flags.agent, cwd: process.cwd() }));
  await offerLinkOf(bridge, `Flybridge is already running, and has opened ${trace?.path ?? folder}.`, flags, query);
}

export function offerLinkOf(
  bridge: RunningBridge,
  heading: string,
  flags: Flags,
  query?: Record<string, string>,
): Promise<void> {
  return offerLink(heading, { ...bridge, query, newTicket: () => ticketFrom(bridge) }, flags);
}
