import type { SignInProblem } from '@flybridge/client';
import { KEY_HEADER, type OidcFailure, SHARE_KEY_PREFIX } from '@flybridge/protocol';
import { saved } from './saved.ts';

const inFragment = (name: string): string | null => new URLSearchParams(location.hash.slice(1)).get(name);

/** This page was opened by a read-only link. Its token stays in the address, and nothing of a sign-in is used. */
export const isViewer = location.pathname.startsWith(new URL('shared/', document.baseURI).pathname);

const storedKey = saved<string>('browser', 'key');

export function pageKey(): string | undefined {
  return isViewer ? SHARE_KEY_PREFIX + (inFragment('share') ?? '').replace(/\W/g, '') : storedKey.get();
}

let token: string | undefined;
let failure: SignInProblem | undefined;

/** Takes a secret, or a provider's failure, out of the address bar and the tab's history. Tells whether there was one. */
export function takeTokenFromAddress(): boolean {
  const [found, error] = [inFragment('token'), inFragment('error')];
  if (isViewer || (found ?? error) === null) return false;
  history.replaceState(history.state, '', location.pathname + location.search);
  if (found === null) failure = { oidc: error as OidcFailure };
  else offerToken(found);
  return true;
}

/** An empty one asks to be let in on the word of a proxy. */
export function offerToken(offered: string): void {
  token = offered;
}

/** Exchanges the token, if one was offered, for a cookie and a key. Throws if the bridge can't be reached. */
export async function signInIfOffered(): Promise<SignInProblem | undefined> {
  if (token === undefined) return failure;
  const headers = token ? { Authorization: `Bearer ${encodeURIComponent(token)}` } : undefined;
  const response = await fetch('api/sign-in', { method: 'POST', headers, redirect: 'manual' });
  if (response.status >= 500) throw new Error(`The bridge answered ${response.status}`);
  const { key, error = 'The request was turned away before it reached the bridge.' } = await response
    .json()
    .catch(() => ({}));
  token = undefined;
  failure = key ? undefined : { text: error };
  if (key) storedKey.set(key);
  return failure;
}

/** Whether the bridge, or a proxy in front of it, refuses our credentials, as opposed to being out of reach. */
export function isSignedOut(): Promise<boolean> {
  return fetch('api/signed-in', { headers: { [KEY_HEADER]: pageKey() ?? '' }, redirect: 'manual' }).then(
    ({ status, type }) => status === 401 || status === 403 || type === 'opaqueredirect',
    () => false,
  );
}
