import { KEY_HEADER } from '@flybridge/protocol';
import { saved } from './saved.ts';

export const pageKey = saved<string>('browser', 'key');

let token: string | undefined;

/** Takes the secret out of the address bar and the tab's history. Tells whether there was one. */
export function takeTokenFromAddress(): boolean {
  const found = new URLSearchParams(location.hash.slice(1)).get('token');
  if (found === null) return false;
  history.replaceState(history.state, '', location.pathname + location.search);
  offerToken(found);
  return true;
}

export function offerToken(offered: string): void {
  token = offered;
}

/** Exchanges the secret, if one was offered, for a cookie and a key. Throws if the bridge can't be reached. */
export async function signInIfOffered(): Promise<'accepted' | 'refused' | 'none'> {
  if (token === undefined) return 'none';
  const response = await fetch('api/sign-in', {
    method: 'POST',
    headers: { Authorization: `Bearer ${encodeURIComponent(token)}` },
  });
  if (response.status >= 500) throw new Error(`The bridge answered ${response.status}`);
  token = undefined;
  if (!response.ok) return 'refused';
  pageKey.set(((await response.json()) as { key: string }).key);
  return 'accepted';
}

/** Whether the bridge refuses our credentials, as opposed to being out of reach. */
export function isSignedOut(): Promise<boolean> {
  return fetch('api/signed-in', { headers: { [KEY_HEADER]: pageKey.get() ?? '' } }).then(
    (response) => response.status === 401,
    () => false,
  );
}
