import type { LiveSession } from '@flybridge/client';
import { type FileStat, MAX_STAT_PATHS } from '@flybridge/protocol';
import { queryClient } from '../bridge/queries.ts';
import { canOnlyWatch } from '../bridge/watching.ts';
import { placeOfLink, readingsOf, splitPlace } from '../ui/file-place.ts';
import { relativeTo } from '../ui/paths.ts';
import type { FileRequest } from './panel.ts';

/** Finds out which of the things that a message names are files. It is loaded with the first that might be. */

/** Longer than any path that is written in a sentence. */
const MAX_PATH_CHARACTERS = 1_000;
/** Scrolling to and fro draws the same rows again, and should not ask again. */
const FRESH_MS = 10_000;

interface Batch {
  sessionId: string;
  paths: string[];
  stats: Promise<(FileStat | null)[]>;
}

let gathering: Batch | undefined;

/** Calls `onFound` if the file is there, or once the session has made it. */
export function followMention(
  live: LiveSession,
  { text, isLink, from }: { text: string; isLink?: boolean; from?: string },
  onFound: (request: FileRequest, stamp: string) => void,
  signal: AbortSignal,
): void {
  const place = isLink || text.startsWith('file:/') ? placeOfLink(text) : splitPlace(text);
  if (canOnlyWatch(live.id)) return;
  if (signal.aborted || !place || place.path.length > MAX_PATH_CHARACTERS || !/[^./]/.test(place.path)) return;
  let askedAt: number | undefined;
  const look = async (): Promise<void> => {
    const revision = live.state.value.view?.session.changes.revision;
    if (revision === askedAt) return;
    askedAt = revision;
    const home = place.path.startsWith('~/') ? await homeOf(live) : undefined;
    const paths = [...readingsOf(place.path, { from, home }), ...touchedPathEndingIn(live, place.path)];
    const stats = paths.map((path) =>
      queryClient
        .fetchQuery({
          queryKey: ['mention', live.id, path, revision],
          queryFn: () => stat(live, path),
          staleTime: FRESH_MS,
          gcTime: FRESH_MS,
        })
        .catch(() => null),
    );
    const found = (await Promise.all(stats)).find(Boolean);
    if (!found || signal.aborted) return;
    unsubscribe();
    onFound({ ...place, sessionId: live.id, path: found.path }, found.stamp);
  };
  const unsubscribe = live.state.subscribe(look);
  signal.addEventListener('abort', unsubscribe);
  void look();
}

function homeOf({ socket, machine }: LiveSession): Promise<string | undefined> {
  return queryClient
    .fetchQuery({ queryKey: ['bridge.info', { machine }], queryFn: () => socket.request('bridge.info', { machine }) })
    .then(
      ({ home }) => home,
      () => undefined,
    );
}

/** Agents often call a file that they have worked on by its name alone. If that fits several, none is meant for sure. */
function touchedPathEndingIn(live: LiveSession, end: string): string[] {
  const { entries = [], session } = live.state.value.view ?? {};
  const touched = entries.flatMap((entry) => (entry.kind === 'tool' ? entry.locations : []));
  const fitting = touched.filter(({ path }) => path.endsWith(`/${end}`));
  const paths = [...new Set(fitting.map(({ path }) => relativeTo(session?.folder ?? '', path)))];
  return paths.length === 1 ? paths.filter((path) => path.length <= MAX_PATH_CHARACTERS) : [];
}

/** The paths of the rows that are drawn together go in one request. */
async function stat({ id: sessionId, socket }: LiveSession, path: string): Promise<FileStat | null> {
  if (gathering?.sessionId !== sessionId || gathering.paths.length === MAX_STAT_PATHS) {
    const paths: string[] = [];
    const stats = new Promise((resolve) => setTimeout(resolve)).then(() => {
      if (gathering?.paths === paths) gathering = undefined;
      return socket.request('file.stat', { sessionId, paths });
    });
    gathering = { sessionId, paths, stats };
  }
  const index = gathering.paths.push(path) - 1;
  return (await gathering.stats)[index] ?? null;
}
