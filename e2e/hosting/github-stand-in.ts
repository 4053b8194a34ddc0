import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Sandbox } from '@flybridge/driver';
import { schema as published } from '@octokit/graphql-schema';
import { buildClientSchema, graphql, type IntrospectionQuery } from 'graphql';
import { tool } from './tools.ts';

const SCHEMA = buildClientSchema(published.json as IntrospectionQuery);
/** `gh` speaks plain HTTP to this name. */
const HOST = 'github.localhost';
const REPOSITORY_URL = `http://${HOST}/ada/shop`;

export interface StandInItem {
  __typename: 'Issue' | 'PullRequest';
  title: string;
  body: string;
  headRefName?: string;
  /** The owner of the fork that it comes from. */
  fork?: string;
  state?: string;
  checks?: object[];
  threads?: object[];
}

/** Refuses a connection without `first` or `last`, as GitHub does and its schema does not. */
const connection = (nodes: object[]) => (page: { first?: number; last?: number }) => {
  if (!page.first && !page.last) throw new Error('You must provide a `first` or `last` value.');
  return { nodes, totalCount: nodes.length, pageInfo: { hasNextPage: false } };
};

/**
 * Stands in for GitHub on a unix socket, with the repository ada/shop, whose commits are in a bare one in the sandbox's home.
 * Queries are executed against GitHub's published schema, so one that names a wrong field fails.
 */
export class GitHubStandIn {
  /** An item's number is its position, from 1. */
  readonly items: StandInItem[] = [];
  readonly errors: string[] = [];
  /** The log of every job. */
  log = '';
  /** For the bridge. */
  readonly env = { PATH: `/usr/bin:/bin:${tool('')}`, GH_HOST: HOST, GH_TOKEN: 'made-up', GH_TELEMETRY: 'false' };
  readonly #sandbox: Sandbox;
  readonly #server: Server;

  constructor(sandbox: Sandbox) {
    this.#sandbox = sandbox;
    this.#server = createServer(async (request, response) => {
      if (/\/actions\/jobs\/\d+\/logs$/.test(request.url ?? '')) return response.end(this.log);
      if (!request.url?.endsWith('/graphql')) return response.writeHead(404).end();
      const { query: source, variables: variableValues } = JSON.parse(await text(request));
      const result = await graphql({ schema: SCHEMA, source, variableValues, rootValue: this.#root() });
      this.errors.push(...(result.errors ?? []).map(String));
      return response.setHeader('content-type', 'application/json').end(JSON.stringify(result));
    });
  }

  /** Makes the project a clone of the repository, and points `gh` at the socket. */
  async start(): Promise<void> {
    const sandbox = this.#sandbox;
    const socket = join(sandbox.root, 'github.sock');
    sandbox.write(join(sandbox.home, '.config/gh/config.yml'), `version: "1"\nhttp_unix_socket: ${socket}\n`);
    sandbox.shell(`git clone -q --bare . ~/remote.git; git remote add origin ${REPOSITORY_URL}.git
      git config --global url.$HOME/remote.git.insteadOf ${REPOSITORY_URL}.git; git fetch -q`);
    await once(this.#server.listen(socket), 'listening');
  }

  close(): void {
    this.#server.close();
  }

  #root(): object {
    const all = (): (StandInItem & { number: number })[] => this.items.map((item, at) => this.#node(item, at + 1));
    const ofKind = (kind: string): StandInItem[] => all().filter(({ __typename }) => __typename === kind);
    const byNumber = ({ number }: { number: number }): object | undefined => all()[number - 1];
    return {
      repository: {
        id: 'shop',
        databaseId: 1,
        name: 'shop',
        owner: { __typename: 'User', login: 'ada' },
        sshUrl: `git@${HOST}:ada/shop.git`,
        hasIssuesEnabled: true,
        hasWikiEnabled: false,
        mergeCommitAllowed: true,
        rebaseMergeAllowed: true,
        squashMergeAllowed: true,
        viewerPermission: 'WRITE',
        defaultBranchRef: { name: 'main' },
        pullRequest: byNumber,
        issueOrPullRequest: byNumber,
        issues: connection(ofKind('Issue')),
        pullRequests: (args: { first?: number; headRefName?: string }) =>
          connection(
            ofKind('PullRequest').filter(({ headRefName }) => headRefName === (args.headRefName ?? headRefName)),
          )(args),
      },
      createPullRequest: ({ input }: { input: Required<Pick<StandInItem, 'title' | 'body' | 'headRefName'>> }) => {
        // It throws if the branch has not been pushed.
        this.#commitOf(input.headRefName);
        this.items.push({ __typename: 'PullRequest', ...input });
        return { pullRequest: all().at(-1) };
      },
    };
  }

  #commitOf(ref: string | undefined): string {
    return this.#sandbox.shell(`git -C ~/remote.git rev-parse --verify ${ref}`).trim();
  }

  #node(item: StandInItem, number: number): StandInItem & { number: number } & Record<string, unknown> {
    const { fork, checks, threads = [] } = item;
    const owner = { __typename: 'User', id: fork ?? 'ada', login: fork ?? 'ada' };
    return {
      state: 'OPEN',
      ...item,
      id: `item-${number}`,
      number,
      url: `${REPOSITORY_URL}/${item.__typename === 'Issue' ? 'issues' : 'pull'}/${number}`,
      author: owner,
      isDraft: false,
      mergeable: 'MERGEABLE',
      baseRefName: 'main',
      headRefOid: () => this.#commitOf(fork ? `refs/pull/${number}/head` : item.headRefName),
      isCrossRepository: fork !== undefined,
      headRepositoryOwner: owner,
      headRepository: { nameWithOwner: `${owner.login}/shop` },
      comments: connection([]),
      latestReviews: connection([]),
      reviewThreads: connection(threads),
      commits: connection([{ commit: { statusCheckRollup: checks && { contexts: connection(checks) } } }]),
    };
  }
}
