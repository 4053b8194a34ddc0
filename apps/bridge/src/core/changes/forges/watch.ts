import type { SessionSummary } from '@flybridge/protocol';
import type { SessionAccess } from '../../journal/handlers.ts';
import type { Journal } from '../../journal/journal.ts';
import { refreshPullRequest } from './pull-requests.ts';

/** With these two, the bridge uses at most 300 of the 5,000 requests that GitHub allows in an hour. */
const EVERY_MS = 2 * 60_000;
const MAX_WATCHED = 10;
const WATCHED_FOR_MS = 7 * 24 * 3_600_000;

/** Keeps the open pull requests of recent sessions up to date in the session list, where no page asks for them. */
export function watchPullRequests(sessions: SessionAccess<{ journal: Journal }>, closing: AbortSignal): void {
  const isWatched = ({ pullRequest, archived, updatedAt }: SessionSummary): boolean =>
    ['open', 'draft'].includes(pullRequest?.state ?? '') && !archived && Date.now() - updatedAt < WATCHED_FOR_MS;
  const look = async (): Promise<void> => {
    // The list keeps the last state, and the session says what is wrong when it is opened.
    for (const { id } of sessions.list.all().filter(isWatched).slice(0, MAX_WATCHED))
      await sessions.command(id, ({ journal }) => refreshPullRequest(journal, closing)).catch(() => {});
    if (!closing.aborted) timer.refresh();
  };
  const timer = setTimeout(look, EVERY_MS).unref();
  closing.addEventListener('abort', () => clearTimeout(timer));
}
