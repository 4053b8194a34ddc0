import { anyOfPattern, MASK } from '@flybridge/protocol';
import { AUTH_SCHEME, type Secret, secretsOfText } from './secrets.ts';

/** What may lie between a name and its value, such as `=`, a space, or the `\", \"` of a printed list. */
const GAP = `\\W{0,8}?(?:${AUTH_SCHEME})?`;

export function mask(text: string, secrets: readonly Secret[]): string {
  // The longest first, since one may contain another.
  const found = secrets
    .filter((secret) => text.includes(textOf(secret)))
    .sort((a, b) => textOf(b).length - textOf(a).length);
  return found.reduce<string>((masked, secret) => {
    if (typeof secret === 'string') return masked.replaceAll(secret, MASK);
    const pattern = `(${anyOfPattern([secret.name])}${GAP})${anyOfPattern([secret.value])}(?![\\w-])`;
    return masked.replace(new RegExp(pattern, 'g'), `$1${MASK}`);
  }, text);
}

/** For a command line or a URL that a message quotes: masks the keys that the text itself gives away. */
export function maskKeysIn(text: string): string {
  return mask(text, secretsOfText(text));
}

/** The arguments are masked as one text, so that a short value is seen after its flag. No argument can hold a NUL. */
export function maskArguments(args: readonly string[], secrets: readonly Secret[]): string[] {
  return args.length === 0 ? [] : mask(args.join('\0'), secrets).split('\0');
}

function textOf(secret: Secret): string {
  return typeof secret === 'string' ? secret : secret.value;
}
