import { existsSync } from 'node:fs';
import { type CheckState, type ForgeStatus, type Params, type PullRequest, Refusal } from '@flybridge/protocol';
import { fieldsOf } from '../../../platform/files/path-bytes.ts';
import { lineOf, orNothing } from '../../../platform/git/git.ts';
import type { Journal } from '../../journal/journal.ts';
import { type Checkout, findCheckout } from '../git/checkout.ts';
import { newPullRequestLink, webLink } from '../git/remote-links.ts';
import { gitStatus, refOf, requireHead } from '../git/status.ts';
import { NO_ONE } from '../worktrees/repository.ts';
import { checkRunsOf } from './check-runs.ts';
import { openCommentsOf } from './comments.ts';
import { findPullRequest, pullRequestByNumber, type RawPullRequest } from './find-pull-request.ts';
import { type ForgePlace, forgePlaceOf } from './forge-place.ts';
import { addressesOf, gh } from './github.ts';

const NOTHING: ForgeStatus = { pullRequest: null, canCreate: false, link: null, problem: null };
/** The worst first. */
const CHECK_ORDER: CheckState[] = ['failed', 'pending', 'passed', 'skipped'];
const TEMPLATE = /^(\.github\/|docs\/)?pull_request_template\.md$/i;
const MAX_SUGGESTED_COMMITS = 50;

/** Looks up the pull request of a session's branch, and notes it in the session's state for the list. */
export async function readPullRequest(journal: Journal, signal: AbortSignal): Promise<ForgeStatus> {
  const checkout = await findCheckout(journal.state, signal);
  if (!checkout) return NOTHING;
  const found = await forgeStatus(checkout, await forgePlaceOf(checkout, signal), signal);
  if (!found.problem) note(journal, found.pullRequest);
  return found;
}

/** Reads the pull request that a session has noted again, whichever branch its folder is on by now. */
export async function refreshPullRequest(journal: Journal, signal: AbortSignal): Promise<void> {
  const { pullRequest, worktree, folder } = journal.state;
  const checkout = await findCheckout({ folder: worktree && !existsSync(folder) ? worktree.project : folder }, signal);
  if (!checkout || !pullRequest) return;
  const { target } = await forgePlaceOf(checkout, signal);
  const raw = target && (await pullRequestByNumber(target, pullRequest.number, signal));
  if (raw && raw.url === journal.state.pullRequest?.url) note(journal, describePullRequest(raw));
}

function note(journal: Journal, found: PullRequest | null): void {
  const pullRequest = found && { number: found.number, url: found.url, state: found.state, checks: found.checks };
  if (JSON.stringify(pullRequest) !== JSON.stringify(journal.state.pullRequest)) journal.patch({ pullRequest });
}

async function forgeStatus(checkout: Checkout, place: ForgePlace, signal: AbortSignal): Promise<ForgeStatus> {
  const { status, settings, target, source } = place;
  const { remote, remoteBranch, base } = status;
  const isOnBase = remoteBranch === base?.branch && target === source;
  if (!remote || !remoteBranch || isOnBase) return NOTHING;
  const [address] = await addressesOf(checkout, remote);
  const link =
    webLink(settings.link) ?? (address && base ? newPullRequestLink(address, base.branch, remoteBranch) : null);
  if (!target) return { ...NOTHING, link };
  try {
    const raw = await findPullRequest(place, signal);
    return {
      pullRequest: raw ? describePullRequest(raw) : null,
      canCreate: raw?.state !== 'OPEN',
      link,
      problem: null,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...NOTHING, link, problem: error.message };
  }
}

function describePullRequest(raw: RawPullRequest): PullRequest {
  const checkRuns = checkRunsOf(raw)
    .map(({ name, state, url }) => ({ name, state, url }))
    .sort((a, b) => CHECK_ORDER.indexOf(a.state) - CHECK_ORDER.indexOf(b.state));
  const { reviewDecision: decision } = raw;
  return {
    number: raw.number,
    url: webLink(raw.url) ?? '',
    title: raw.title,
    state: raw.state === 'MERGED' ? 'merged' : raw.state === 'CLOSED' ? 'closed' : raw.isDraft ? 'draft' : 'open',
    checks: checkRuns[0]?.state ?? null,
    review: decision === 'APPROVED' ? 'approved' : decision === 'CHANGES_REQUESTED' ? 'changes-requested' : null,
    hasConflicts: raw.mergeable === 'CONFLICTING',
    checkRuns,
    comments: openCommentsOf(raw).length,
  };
}

export async function suggestPullRequest(
  { git }: Checkout,
  sessionTitle: string | null,
): Promise<{ title: string; body: string }> {
  const { base, branch } = await gitStatus(git);
  const flags = ['-z', '--no-merges', '--no-show-signature', `--max-count=${MAX_SUGGESTED_COMMITS}`, '--reverse'];
  const range = base ? `${refOf(base.remote, base.branch)}..HEAD` : 'HEAD';
  const commits = fieldsOf(
    (await orNothing(git(['log', ...flags, '--format=%ae%n%s%n%b', range, '--']))) ?? Buffer.of(),
  )
    .map((commit) => commit.split('\n'))
    .filter(([author]) => author !== NO_ONE.GIT_AUTHOR_EMAIL)
    .map(([, subject = '', ...body]) => ({ subject, body: body.join('\n').trim() }));
  const files = await orNothing(git(['ls-tree', '-z', '--name-only', 'HEAD', '.', '.github/', 'docs/']));
  const templateFile = fieldsOf(files ?? Buffer.of()).find((path) => TEMPLATE.test(path));
  const template = templateFile && (await orNothing(lineOf(git(['cat-file', 'blob', `HEAD:${templateFile}`]))));
  const only = commits.length === 1 ? commits[0] : undefined;
  const summary = only ? only.body : commits.map(({ subject }) => `- ${subject}`).join('\n');
  return {
    title: only?.subject ?? sessionTitle ?? branch ?? '',
    body: [summary, template].filter(Boolean).join('\n\n'),
  };
}

/** The branch must have been pushed. `gh` refuses a second open pull request for it, so a resend makes none. */
export async function createPullRequest(
  checkout: Checkout,
  { title, body, draft, ...seen }: Params<'forge.create'>,
  signal: AbortSignal,
): Promise<void> {
  const { base, remoteBranch, upstream } = await requireHead(checkout.git, seen);
  const { target, source } = await forgePlaceOf(checkout, signal);
  if (!target || !source) throw new Refusal('invalid', 'This branch’s remote is not on GitHub.');
  if (!remoteBranch || upstream?.ahead) throw new Refusal('conflict', 'Push the branch first.');
  const flags = [
    `--repo=${target.host}/${target.owner}/${target.name}`,
    `--head=${source.owner === target.owner ? '' : `${source.owner}:`}${remoteBranch}`,
    ...(base ? [`--base=${base.branch}`] : []),
    `--title=${title}`,
    '--body-file=-',
    ...(draft ? ['--draft'] : []),
  ];
  await gh(['pr', 'create', ...flags], signal, body);
}
