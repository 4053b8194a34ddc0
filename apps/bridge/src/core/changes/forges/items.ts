import { type ForgeItem, type ForgeItemDetails, type Params, Refusal, type Result } from '@flybridge/protocol';
import type { Checkout } from '../git/checkout.ts';
import { gitStatus, refOf } from '../git/status.ts';
import { commitOf } from '../worktrees/repository.ts';
import { said } from './feedback.ts';
import { type Comment, nodesOf } from './find-pull-request.ts';
import { type GitHubRepository, gitHubRepositoryOf, queryRepository } from './github.ts';
import { webLink } from './links.ts';
import { fenced } from './quoting.ts';

/** The issues and pull requests from which a session can start. */

const MAX_QUOTED_CHARACTERS = 20_000;
const FETCH_DEADLINE_MS = 5 * 60_000;
const ITEM = '__typename number title url author { login }';
const DISCUSSION = `${ITEM} body comments(last: 20) { nodes { author { login } body } }`;
const OPEN = '(states: OPEN, first: 30, orderBy: { field: UPDATED_AT, direction: DESC })';

interface RawItem extends Comment {
  __typename: 'Issue' | 'PullRequest';
  number: number;
  title: string;
  url: string;
  comments: { nodes: Comment[] };
  headRefOid?: string;
  headRefName?: string;
  baseRefName?: string;
  isCrossRepository?: boolean;
  headRepository?: { nameWithOwner: string } | null;
}

async function forgeOf(checkout: Checkout, signal: AbortSignal): Promise<GitHubRepository & { remote: string }> {
  const { remotes, remote: pushedTo } = await gitStatus(checkout.git);
  for (const remote of [...remotes.filter((name) => name === 'upstream'), ...(pushedTo ? [pushedTo] : remotes)]) {
    const repository = await gitHubRepositoryOf(checkout, remote, signal);
    if (repository) return { ...repository, remote };
  }
  throw new Refusal('invalid', 'This project has no remote on GitHub, or on a host that “gh” is signed in to.');
}

function summaryOf({ __typename, number, title, url, author }: RawItem): ForgeItem {
  const kind = __typename === 'Issue' ? 'issue' : 'pull-request';
  return { kind, number, title, url: webLink(url) ?? '', author: author?.login ?? 'ghost' };
}

export async function openItems(checkout: Checkout, signal: AbortSignal): Promise<ForgeItem[]> {
  const fields = `pullRequests${OPEN} { nodes { ${ITEM} } } issues${OPEN} { nodes { ${ITEM} } }`;
  const { pullRequests, issues } = await queryRepository<Record<'pullRequests' | 'issues', { nodes: RawItem[] }>>(
    await forgeOf(checkout, signal),
    { fields },
    signal,
  );
  return [...nodesOf(pullRequests), ...nodesOf(issues)].map(summaryOf);
}

async function rawItem(repository: GitHubRepository, number: number, signal: AbortSignal): Promise<RawItem> {
  const fields = `item: issueOrPullRequest(number: $number) {
    ... on Issue { ${DISCUSSION} }
    ... on PullRequest { ${DISCUSSION} headRefOid headRefName baseRefName isCrossRepository headRepository { nameWithOwner } } }`;
  const query = { declared: '$number: Int!', fields, variables: { number } };
  const { item } = await queryRepository<{ item: RawItem | null }>(repository, query, signal);
  if (!item)
    throw new Refusal('not-found', `${repository.owner}/${repository.name} has no issue or pull request #${number}.`);
  return item;
}

export async function itemOf(checkout: Checkout, number: number, signal: AbortSignal): Promise<ForgeItemDetails> {
  const raw = await rawItem(await forgeOf(checkout, signal), number, signal);
  const item = summaryOf(raw);
  const task = item.kind === 'issue' ? `Work on issue #${number}` : `Go on with pull request #${number}`;
  const quoted = [raw.title, item.url, said(raw), ...nodesOf(raw.comments).map(said)].join('\n\n');
  return {
    ...item,
    text: `${task}, which is quoted from GitHub:\n\n${fenced(quoted, MAX_QUOTED_CHARACTERS)}`,
    head: raw.headRefOid ?? null,
    fork: raw.isCrossRepository ? (raw.headRepository?.nameWithOwner ?? 'a deleted fork') : null,
  };
}

/**
 * Brings a pull request's commit into the repository, for a worktree to start from. A fork's is not even fetched until the user
 * trusts it, and that trust holds only for the commit that they were shown.
 */
export async function fetchPullRequest(
  checkout: Checkout,
  { number, head, trustFork }: Params<'forge.fetch'>,
  signal: AbortSignal,
): Promise<Result<'forge.fetch'>> {
  const { remote, ...repository } = await forgeOf(checkout, signal);
  const raw = await rawItem(repository, number, signal);
  const { headRefOid, headRefName, baseRefName: base, isCrossRepository } = raw;
  if (!headRefName || !base) throw new Refusal('invalid', `#${number} is an issue, and has no code.`);
  if (headRefOid !== head) throw new Refusal('conflict', `#${number} has new commits. Look at it again.`);
  if (isCrossRepository && !trustFork)
    throw new Refusal('forbidden', `#${number} comes from a fork. Confirm that you trust its code first.`);
  const home = isCrossRepository ? await remoteOfOwnFork(checkout, raw, signal) : remote;
  const fetch = (from: string, refspec: string): Promise<Buffer> =>
    checkout.git(['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', from, refspec], {
      hooks: true,
      deadlineMs: FETCH_DEADLINE_MS,
    });
  const pull = `refs/pull/${number}/head`;
  // The branch of a pull request that has been merged may be gone.
  if (!home) await fetch(remote, pull);
  else await fetch(home, `+refs/heads/${headRefName}:${refOf(home, headRefName)}`).catch(() => fetch(remote, pull));
  if (!(await commitOf(checkout.git, head)))
    throw new Refusal('conflict', `#${number} has changed meanwhile. Look at it again.`);
  return { from: head, pullRequest: { number, base, remote: home ?? remote, remoteBranch: home ? headRefName : null } };
}

/** The remote `origin`, if the pull request comes from there. A remote that was added to read somebody's fork is never pushed to. */
async function remoteOfOwnFork(
  checkout: Checkout,
  { headRepository }: RawItem,
  signal: AbortSignal,
): Promise<string | undefined> {
  const own = await gitHubRepositoryOf(checkout, 'origin', signal);
  return own && `${own.owner}/${own.name}`.toLowerCase() === headRepository?.nameWithOwner.toLowerCase()
    ? 'origin'
    : undefined;
}
