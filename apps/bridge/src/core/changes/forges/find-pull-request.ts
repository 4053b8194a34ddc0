import type { ForgePlace } from './forge-place.ts';
import { type Comment, type GitHubRepository, type Nodes, nodesOf, queryRepository } from './github.ts';

/** A branch's pull request, as GitHub has it. */

const FIELDS = `
  number url title state isDraft reviewDecision mergeable
  commits(last: 1) { nodes { commit { statusCheckRollup { contexts(first: 100) { nodes {
    ... on CheckRun { name status conclusion detailsUrl databaseId title summary }
    ... on StatusContext { context state targetUrl description }
  } } } } } }
  latestReviews(first: 30) { nodes { author { login } state body } }
  reviewThreads(last: 100) { nodes { isResolved path line originalLine comments(first: 20) { nodes { author { login } body } } } }`;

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
  return number ? pullRequestByNumber(target, number, signal) : undefined;
}

export async function pullRequestByNumber(
  target: GitHubRepository,
  number: number,
  signal: AbortSignal,
): Promise<RawPullRequest | undefined> {
  const query = {
    declared: '$number: Int!',
    fields: `pullRequest(number: $number) { ${FIELDS} }`,
    variables: { number },
  };
  return (
    (await queryRepository<{ pullRequest: RawPullRequest | null }>(target, query, signal)).pullRequest ?? undefined
  );
}
