import type { CheckState, GitStatus } from '@flybridge/protocol';
import { type BranchSettings, branchSettings } from '../../../platform/git/branch-settings.ts';
import type { Checkout } from '../git/checkout.ts';
import { webLink } from '../git/remote-links.ts';
import { gitStatus } from '../git/status.ts';
import { type GitHubRepository, gitHubRepositoryOf, queryRepository } from './github.ts';

/** A branch's pull request, as GitHub has it. */

const FIELDS = `
  number url title state isDraft reviewDecision mergeable
  commits(last: 1) { nodes { commit { statusCheckRollup { contexts(first: 100) { nodes {
    ... on CheckRun { name status conclusion detailsUrl databaseId title summary }
    ... on StatusContext { context state targetUrl description }
  } } } } } }
  latestReviews(first: 30) { nodes { author { login } state body } }
  reviewThreads(last: 100) { nodes { isResolved path line originalLine comments(first: 20) { nodes { author { login } body } } } }`;

type Nodes<T> = { nodes: (T | null)[] | null } | null;
export interface Comment {
  author: { login: string } | null;
  body: string;
}
type Text = string | null;
type Context = Partial<
  Record<'name' | 'status' | 'conclusion' | 'detailsUrl' | 'title' | 'summary', Text> &
    Record<'context' | 'state' | 'targetUrl' | 'description', Text> & { databaseId: number | null }
>;
interface Thread {
  isResolved: boolean;
  path: string;
  line: number | null;
  originalLine: number | null;
  comments: Nodes<Comment>;
}

export interface RawPullRequest {
  number: number;
  url: string;
  title: string;
  state: 'OPEN' | 'CLOSED' | 'MERGED';
  isDraft: boolean;
  reviewDecision: Text;
  mergeable: string;
  commits: Nodes<{ commit: { statusCheckRollup: { contexts: Nodes<Context> } | null } }>;
  latestReviews: Nodes<Comment & { state: string }>;
  reviewThreads: Nodes<Thread>;
}

export interface CheckRun {
  name: string;
  state: CheckState;
  url: string | null;
  report: string;
  /** Set for a job of GitHub Actions, which has a log. */
  jobId: number | undefined;
}

/** Where a branch's pull request is, or would be. `target` and `source` differ if the branch is pushed to a fork. */
export interface ForgePlace {
  status: GitStatus;
  settings: BranchSettings;
  target: GitHubRepository | undefined;
  source: GitHubRepository | undefined;
}

export function nodesOf<T>(list: Nodes<T> | undefined): T[] {
  return list?.nodes?.filter((node) => node !== null) ?? [];
}

export async function forgePlaceOf(checkout: Checkout, signal: AbortSignal): Promise<ForgePlace> {
  const status = await gitStatus(checkout.git);
  const settings = await branchSettings(checkout.git, status.branch);
  const { remote, remotes } = status;
  const source = remote === null ? undefined : await gitHubRepositoryOf(checkout, remote, signal);
  const hasParent = source && remote !== 'upstream' && remotes.includes('upstream');
  const parent = hasParent ? await gitHubRepositoryOf(checkout, 'upstream', signal) : undefined;
  return { status, settings, source, target: parent ?? source };
}

/** The open one, or else the latest. Another owner's branch of the same name does not count. */
export async function findPullRequest(
  { status, settings, target, source }: ForgePlace,
  signal: AbortSignal,
): Promise<RawPullRequest | undefined> {
  if (!target || !status.remoteBranch) return undefined;
  let number = Number(settings.pullRequest) || undefined;
  if (!number) {
    type Found = Pick<RawPullRequest, 'number' | 'state'> & { headRepositoryOwner: { login: string } | null };
    const { pullRequests } = await queryRepository<{ pullRequests: Nodes<Found> }>(
      target,
      {
        declared: '$branch: String!',
        fields: `pullRequests(headRefName: $branch, first: 50, orderBy: { field: CREATED_AT, direction: DESC }) {
          nodes { number state headRepositoryOwner { login } } }`,
        variables: { branch: status.remoteBranch },
      },
      signal,
    );
    const own = nodesOf(pullRequests).filter(
      ({ headRepositoryOwner }) => headRepositoryOwner?.login.toLowerCase() === source?.owner.toLowerCase(),
    );
    number = (own.find(({ state }) => state === 'OPEN') ?? own[0])?.number;
  }
  if (!number) return undefined;
  const query = {
    declared: '$number: Int!',
    fields: `pullRequest(number: $number) { ${FIELDS} }`,
    variables: { number },
  };
  return (
    (await queryRepository<{ pullRequest: RawPullRequest | null }>(target, query, signal)).pullRequest ?? undefined
  );
}

export function checkRunsOf({ commits }: RawPullRequest): CheckRun[] {
  return nodesOf(nodesOf(commits)[0]?.commit.statusCheckRollup?.contexts).map((context) => {
    const url = webLink(context.detailsUrl ?? context.targetUrl);
    return {
      name: context.name ?? context.context ?? '',
      state: checkStateOf(context.state ?? (context.status === 'COMPLETED' ? context.conclusion : 'PENDING')),
      url,
      report: [context.title, context.summary, context.description].filter(Boolean).join('\n'),
      jobId: (url?.includes('/actions/runs/') && context.databaseId) || undefined,
    };
  });
}

function checkStateOf(word: Text | undefined): CheckState {
  if (word === 'SUCCESS') return 'passed';
  if (word === 'PENDING' || word === 'EXPECTED') return 'pending';
  return word === 'SKIPPED' || word === 'NEUTRAL' ? 'skipped' : 'failed';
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
