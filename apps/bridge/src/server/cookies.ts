import type { IncomingMessage } from 'node:http';

/** Every value of a cookie of ours. An app on the same site can set another of that name, which may come first. */
export function cookieValues({ headers }: IncomingMessage, name: string): string[] {
  return (headers.cookie ?? '')
    .split(';')
    .map((pair) => pair.trim())
    .filter((pair) => pair.startsWith(`${name}=`))
    .map((pair) => pair.slice(name.length + 1));
}
