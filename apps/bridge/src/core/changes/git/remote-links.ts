/** Web addresses of forges. What a remote or a forge says is untrusted, so only http and https ever become links. */

export interface RemoteAddress {
  /** Such as "https://github.com". It never has a user name or a token. */
  origin: string;
  host: string;
  /** Such as "owner/name". */
  path: string;
}

/** Undefined for a remote that is a folder. */
export function parseRemote(url: string): RemoteAddress | undefined {
  const scpLike = url.includes('://') ? null : /^([^/:]{2,}):(.+)$/.exec(url);
  const spelled = scpLike ? `ssh://${scpLike[1]}/${scpLike[2]}` : url;
  if (!URL.canParse(spelled)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(spelled);
  const path = pathname.replace(/^\/+|(\.git)?\/*$/g, '');
  if (!hostname || !path) return undefined;
  if (/^https?:$/.test(protocol)) return { origin: `${protocol}//${host}`, host, path };
  // The port of ssh says nothing about that of the web pages.
  const webHost = hostname.toLowerCase().replace(/^ssh\.github\.com$/, 'github.com');
  return { origin: `https://${webHost}`, host: webHost, path };
}

/** The page on which a pull request is opened. GitHub, Gitea and Forgejo share the last form. */
export function newPullRequestLink({ origin, host, path }: RemoteAddress, base: string, branch: string): string {
  const [to, from] = [base, branch].map((name) => encodeURIComponent(name).replaceAll('%2F', '/'));
  const repository = `${origin}/${path}`;
  if (host.includes('gitlab'))
    return `${repository}/-/merge_requests/new?merge_request%5Bsource_branch%5D=${from}&merge_request%5Btarget_branch%5D=${to}`;
  if (host === 'bitbucket.org') return `${repository}/pull-requests/new?source=${from}&dest=${to}`;
  return `${repository}/compare/${to}...${from}?expand=1`;
}

/** After a push, most forges print where to open the branch's pull request, or where it is. */
export function linkInPushOutput(output: string): string | undefined {
  const links = [...output.matchAll(/^remote:\s+(https?:\/\/\S+)$/gm)].map(([, link]) => webLink(link));
  return links.find((link) => link && /\/(pulls?|compare|merge_requests|pull-requests)\b/.test(link)) ?? undefined;
}

export function webLink(url: string | null | undefined): string | null {
  return url && /^https?:\/\//.test(url) && URL.canParse(url) ? url : null;
}
