import type { RawPullRequest } from './find-pull-request.ts';
import { type Comment, nodesOf } from './github.ts';

export function formatComment({ author, body }: Comment): string {
  return `${author?.login ?? 'ghost'}: ${body}`;
}

/** The reviews that have a text, and the threads that are not resolved, each with its place. */
export function openCommentsOf(pullRequest: RawPullRequest): { place: string; comments: Comment[] }[] {
  const reviews = nodesOf(pullRequest.latestReviews).filter(({ body, state }) => body.trim() && state !== 'DISMISSED');
  const threads = nodesOf(pullRequest.reviewThreads).filter(({ isResolved }) => !isResolved);
  return [
    ...reviews.map((review) => ({ place: 'Review', comments: [review] })),
    ...threads.map(({ path, line, originalLine, comments }) => ({
      place: line ? `${path}:${line}` : `${path}${originalLine ? ` (line ${originalLine} of an earlier commit)` : ''}`,
      comments: nodesOf(comments),
    })),
  ];
}
