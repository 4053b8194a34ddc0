import open from 'open';
import which from 'which';
import { messageOf } from '../platform/errors.ts';
import { log } from '../platform/log.ts';
import type { Flags } from './flags.ts';

/** The secret travels in the fragment, which a browser sends to no server and no proxy. */
export function signInLink(url: string, secret: string, query: Record<string, string> = {}): string {
  const search = new URLSearchParams(query).toString();
  return `${url}${search && `?${search}`}#token=${secret}`;
}

export interface Destination {
  url: string;
  secret: string;
  query: Record<string, string> | undefined;
  newTicket(): string | Promise<string>;
}

/** Prints the link and opens it, as the flags allow. The browser gets a ticket, since any user can read its command line. */
export async function offerLink(
  heading: string,
  { url, secret, query, newTicket }: Destination,
  flags: Flags,
): Promise<void> {
  const where = flags.printLink
    ? `Sign in with this link:\n\n  ${signInLink(url, secret, query)}\n`
    : '`flybridge link` prints the sign-in link.';
  // Collectors join the two streams, and would take this for a broken line.
  if (flags.printLink || log.format === 'text') process.stdout.write(`${heading} ${where}\n`);
  if (!flags.open) return;
  try {
    const link = signInLink(url, await newTicket(), query);
    (await open(link, { app: await fallbackBrowser() })).on('error', (error) =>
      log.warn(`Can't open a browser: ${error.message}`),
    );
  } catch (error) {
    log.warn(`Can't open a browser: ${messageOf(error)}`);
  }
}

/** Containers and small desktops lack `xdg-open`, and name their browser in a variable. */
async function fallbackBrowser(): Promise<{ name: string } | undefined> {
  const name = process.env.BROWSER;
  return name && process.platform === 'linux' && !(await which('xdg-open', { nothrow: true })) ? { name } : undefined;
}
