import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { Refusal } from '@flybridge/protocol';
import { gitEnvironment, lineOf, orNothing } from '../../../platform/git/git.ts';
import type { Checkout } from '../git/checkout.ts';
import { parseRemote, type RemoteAddress } from '../git/remote-links.ts';

/** GitHub, through the user's own `gh`. The bridge never sees a token. */

const DEADLINE_MS = 60_000;
/** A job's log can be this long. */
const MAX_OUTPUT_BYTES = 32 * 1024 * 1024;
const SIGNED_OUT = 4;
const UNATTENDED = { GH_PROMPT_DISABLED: '1', GH_NO_UPDATE_NOTIFIER: '1', GH_PAGER: 'cat', NO_COLOR: '1' };

export interface Comment {
  author: { login: string } | null;
  body: string;
}

export interface GitHubRepository {
  host: string;
  owner: string;
  name: string;
}

/** It runs outside the project, so nothing in a checkout can influence it. */
export function gh(args: string[], signal: AbortSignal, input = ''): Promise<string> {
  const { GH_FORCE_TTY, CLICOLOR_FORCE, GH_DEBUG, ...inherited } = gitEnvironment();
  const options = { cwd: homedir(), env: { ...inherited, ...UNATTENDED }, signal, windowsHide: true };
  return new Promise((resolve, reject) => {
    const limits = { timeout: DEADLINE_MS, maxBuffer: MAX_OUTPUT_BYTES };
    const child = execFile('gh', args, { ...options, ...limits }, (error, output, complaint) => {
      if (!error) return resolve(output);
      const reason =
        error.code === 'ENOENT'
          ? 'GitHub’s “gh” is not installed on the bridge’s machine.'
          : error.code === SIGNED_OUT
            ? '“gh” is not signed in. Run “gh auth login” in the Terminal tab.'
            : error.killed
              ? `“gh” did not answer within ${DEADLINE_MS / 1000} s.`
              : `“gh” failed: ${complaint.trim().slice(-1_000) || error.code}`;
      reject(new Refusal('conflict', reason));
    });
    child.stdin?.on('error', () => {}).end(input);
  });
}

/** Runs a query on `repository(owner: $owner, name: $name)`, and returns that object. */
export async function queryRepository<T>(
  { host, owner, name }: GitHubRepository,
  { declared = '', fields, variables = {} }: { declared?: string; fields: string; variables?: object },
  signal: AbortSignal,
): Promise<T> {
  const query = `query($owner: String!, $name: String! ${declared}) { repository(owner: $owner, name: $name) { ${fields} } }`;
  const input = JSON.stringify({ query, variables: { ...variables, owner, name } });
  const answer = await gh(['api', 'graphql', '--hostname', host, '--input', '-'], signal, input);
  try {
    const { repository } = JSON.parse(answer).data;
    if (repository) return repository;
  } catch {
    // Reported below.
  }
  throw new Refusal('not-found', `${host} did not answer with the repository ${owner}/${name}.`);
}

/** A remote's address as it is written, and as `insteadOf` rewrites it. Either may be the one that names the forge. */
export async function addressesOf({ git }: Checkout, remote: string): Promise<RemoteAddress[]> {
  const urls = await Promise.all([
    orNothing(lineOf(git(['config', '--get', `remote.${remote}.url`]))),
    orNothing(lineOf(git(['remote', 'get-url', '--', remote]))),
  ]);
  const addresses = urls.flatMap((url) => (url && parseRemote(url)) || []);
  // An alias, as in "work:owner/name", has no dot.
  return addresses.sort((a, b) => Number(b.host.includes('.')) - Number(a.host.includes('.')));
}

/** Undefined unless the remote is on github.com, or on a host that `gh` has been told of. No other host is ever asked. */
export async function gitHubRepositoryOf(
  checkout: Checkout,
  remote: string,
  signal: AbortSignal,
): Promise<GitHubRepository | undefined> {
  for (const { host, path } of await addressesOf(checkout, remote)) {
    const [, owner, name] = /^(\w[\w.-]*)\/([\w.-]+)$/.exec(path) ?? [];
    if (!owner || !name) continue;
    const isKnown =
      ['github.com', process.env.GH_HOST].includes(host) ||
      (await gh(['config', 'get', `--host=${host}`, 'user'], signal).catch(() => '')).trim() !== '';
    if (isKnown) return { host, owner, name };
  }
  return undefined;
}

/** A list in an answer of the GraphQL API. */
export type Nodes<T> = { nodes: (T | null)[] | null } | null;

export function nodesOf<T>(list: Nodes<T> | undefined): T[] {
  return list?.nodes?.filter((node) => node !== null) ?? [];
}
