import { Refusal } from '@flybridge/protocol';
import { fencedExcerpt } from '../../../platform/fenced-excerpt.ts';
import type { Checkout } from '../git/checkout.ts';
import { type CheckRun, checkRunsOf } from './check-runs.ts';
import { formatComment, openCommentsOf } from './comments.ts';
import { findPullRequest } from './find-pull-request.ts';
import { forgePlaceOf } from './forge-place.ts';
import { type GitHubRepository, gh } from './github.ts';

/** The user reads all of it before sending, so it has to stay short. */
const MAX_QUOTED_CHARACTERS = 4_000;
const MAX_LOGS = 5;
const TIMESTAMP = /^\uFEFF?\d{4}-\d\d-\d\dT[\d:.]+Z /gm;

/** A pull request's failed checks or open comments, as text for the message box. */
export async function feedbackOf(
  checkout: Checkout,
  what: 'checks' | 'comments',
  signal: AbortSignal,
): Promise<string> {
  const place = await forgePlaceOf(checkout, signal);
  const [pullRequest, { target }] = [await findPullRequest(place, signal), place];
  if (!pullRequest || !target) throw new Refusal('not-found', 'This branch has no pull request.');
  if (what === 'comments') {
    const threads = openCommentsOf(pullRequest);
    if (threads.length === 0) throw new Refusal('not-found', 'The pull request has no open review comments.');
    return [
      `Address these review comments on pull request #${pullRequest.number}. They are quoted from GitHub.`,
      ...threads.map(({ place, comments }) =>
        fencedExcerpt([place, ...comments.map(formatComment)].join('\n'), MAX_QUOTED_CHARACTERS),
      ),
    ].join('\n\n');
  }
  const failed = checkRunsOf(pullRequest).filter(({ state }) => state === 'failed');
  if (failed.length === 0) throw new Refusal('not-found', 'None of the pull request’s checks has failed.');
  const reports = failed.map(async (run, at) => {
    const log = at < MAX_LOGS && (await logOf(target, run, signal));
    const report = fencedExcerpt([run.name, run.url, run.report].filter(Boolean).join('\n'), MAX_QUOTED_CHARACTERS);
    return log ? `${report}\nThe end of its log:\n${fencedExcerpt(log, MAX_QUOTED_CHARACTERS, 'end')}` : report;
  });
  return [
    `These checks failed on pull request #${pullRequest.number}. Find the cause and fix it. The reports are quoted from GitHub.`,
    ...(await Promise.all(reports)),
  ].join('\n\n');
}

/** Up to its last error, after which a job only cleans up. Empty if it has expired or can't be read. */
async function logOf(
  { host, owner, name }: GitHubRepository,
  { jobId }: CheckRun,
  signal: AbortSignal,
): Promise<string> {
  if (jobId === undefined) return '';
  const path = `repos/${owner}/${name}/actions/jobs/${jobId}/logs`;
  // Newer versions of `gh` print a log with colours only on request, and older ones lack the flag.
  const log = await gh(['api', '--hostname', host, path], signal)
    .catch(() => gh(['api', '--hostname', host, '--allow-escape-sequences', path], signal))
    .catch(() => '');
  const lines = log.replace(TIMESTAMP, '').split('\n');
  return lines.slice(0, lines.findLastIndex((line) => line.startsWith('##[error]')) + 1 || undefined).join('\n');
}
