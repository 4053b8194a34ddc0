import { type CoreConnection, SessionListCopy } from '@flybridge/protocol';
import { id, summaries } from '@flybridge/protocol/methods';
import * as z from 'zod';
import { UserError } from '../../platform/errors.ts';
import type { CoreLink } from '../link/core-link.ts';
import type { SessionDirectory } from './session-directory.ts';

/** Of a list while it is read, as JSON. It is twice what the directory keeps. */
const MAX_CHARACTERS = 64 * 1024 * 1024;

const listEvent = z.discriminatedUnion('type', [
  z.object({ type: z.literal('sessions'), put: summaries, removed: z.array(id) }),
  z.object({ type: z.literal('storage'), problem: z.string().max(10_000).nullable() }),
]);

/** Reads a machine's sessions into the directory, and keeps them current for as long as the link lasts. */
export async function watchMachine(
  link: CoreLink,
  machine: string,
  directory: SessionDirectory,
  onStorage: (problem: string | null) => void,
): Promise<CoreConnection> {
  let loading: SessionListCopy | undefined = new SessionListCopy();
  let characters = 0;
  const counted = <T>(part: T): T => {
    characters += JSON.stringify(part).length;
    if (characters > MAX_CHARACTERS) throw new UserError('Its list of sessions is too long.');
    return part;
  };
  const listener = (event: unknown): void => {
    const message = listEvent.safeParse(event).data;
    if (message?.type === 'storage') onStorage(message.problem);
    else if (message && loading) loading.apply(counted(message));
    else if (message) directory.apply(machine, message);
  };
  const connection = link.open({}, listener, { watches: true });
  await loading.load(async (cursor) => counted(await connection.call('sessions.list', { cursor })));
  if (!link.hasEnded) directory.replace(machine, loading.all());
  loading = undefined;
  return connection;
}
