import { unescape as unescapeUrl } from 'node:querystring';
import type { Environment } from './environment.ts';

/** Finds the keys in variables, headers, arguments and URLs, by their names and by their shapes. */

/** A string is masked wherever it appears. A value that is too short for that is masked only where it follows its name. */
export type Secret = string | { name: string; value: string };

/** A shorter one would match ordinary words. */
export const MIN_SECRET_CHARACTERS = 8;

/** A header this long is taken for a key, whatever its name. */
const LONG_HEADER_CHARACTERS = 16;

/** Several times the longest credentials in JSON. An agent can send a value of any size, and pairs may overlap. */
const SEARCHED_CHARACTERS = 16 * 1024;

const SECRET_NAME = /KEY|TOKEN|SECRET|PASSW|PASSPHRASE|AUTHORIZATION|COOKIE/i;

/** These also name what is no secret, such as SSH_AUTH_SOCK and AUTH_TYPE, so the two tests below have a say. */
const LIKELY_NAME = /(?<!BY|ASK)PASS(?![a-z])|(?<![a-z])PAT(?![a-z])|_PWD|AUTH(?!OR)|BEARER|JWT|CREDENTIAL|CREDS/i;
const SETTING_NAME = /(TYPE|METHOD|MODE|URL|USER|USERNAME)$/i;
const PATH = /^(~|\.\.?|[a-z]:|\/[\w.-]+)[/\\][\w.@ /\\-]+$/i;

/** Of a flag or a parameter only. As a variable, PWD is the working folder. */
const SHORT_NAME = /^-*(pwd?|sig|signature)$/i;

/** A switch, or a variable that something else fills in. */
const NO_SECRET = /^(|true|false|[01]|\$\{[\w:]+\}?|\$[A-Z_]+)$/;

/** Their values are long, and are ordinary words of other messages. */
const PLAIN_HEADER = /^(accept|content-type)$/i;

/** The groups are what stands before the user, the user, and the password. */
export const URL_PASSWORD = /(:\/\/)([^\s:/@"']*):([^\s/"]+)(?=@)/g;

/** What stands before the token in a header's value. */
export const AUTH_SCHEME = '(?:Bearer|Basic|Token) ';

/** `name=value` or `name: value`, as in a query, a header, JSON or a connection string. A value may hold the next pair. */
const PAIR = new RegExp(`(?<![\\w/@-])([\\w-]+)["']?[=:]\\s*(?=${valuePattern('[^\\s"\'&;,}]+')})`, 'gi');
const FLAG_AND_VALUE = new RegExp(`(?<!\\S)(--?[\\w-]+)\\s+(?=${valuePattern('[^\\s-]\\S*')})`, 'gi');

/** A usual prefix, a UUID, or 16 letters and digits in a row with some of each. */
const KEY_SHAPE =
  /^([sprc]k|xox\w|glpat|gh\w|github_pat)[-_].{12}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|(?=[a-z]{0,15}\d)(?=\d{0,15}[a-z])[a-z\d]{16}/i;

/** All of the value, if its name says that it is a key. */
export function secretsByName(name: string, value: string): Secret[] {
  const isKey = SECRET_NAME.test(name) || (LIKELY_NAME.test(name) && !SETTING_NAME.test(name) && !PATH.test(value));
  return isKey ? secretNamed(name, value) : [];
}

export function secretsOfVariable(name: string, value: string): Secret[] {
  return [...secretsByName(name, value), ...secretsOfText(value)];
}

export function secretsOfHeader(name: string, value: string): Secret[] {
  const isLong = value.length >= LONG_HEADER_CHARACTERS && !PLAIN_HEADER.test(name);
  return [...(isLong ? secretNamed(name, value) : []), ...secretsOfVariable(name, value)];
}

export function secretsIn(env: Environment): Secret[] {
  return Object.entries(env).flatMap(([name, value = '']) => secretsOfVariable(name, value));
}

export function secretsOfArguments(args: readonly string[]): Secret[] {
  return args.flatMap((word, at) => {
    const flag = args[at - 1] ?? '';
    // Here the value runs to the end of the argument, whatever characters it has.
    const [, name = '', value = ''] = /^([\w-]+)[=:]\s*(.+)$/s.exec(word) ?? [];
    return [
      ...(/^-[\w.-]+$/.test(flag) && !word.startsWith('--') ? secretOfPair(flag, word) : []),
      ...secretOfPair(name, value),
      ...secretsOfText(word),
    ];
  });
}

/** For one value, a URL or a whole command line. */
export function secretsOfText(whole: string): Secret[] {
  const text = whole.slice(0, SEARCHED_CHARACTERS);
  const passwords = [...text.matchAll(URL_PASSWORD)].flatMap(([, before = '', user, password = '']) =>
    secretNamed(before, password.length < MIN_SECRET_CHARACTERS ? `${user}:${password}` : password),
  );
  const pairs = [...text.matchAll(PAIR), ...text.matchAll(FLAG_AND_VALUE)].flatMap(([, name = '', ...forms]) =>
    secretOfPair(name, forms.join('')),
  );
  // A file's name may look as random as a key does, so slashes part words only in a URL.
  const words = text
    .split(/[\s"',;]+/)
    .flatMap((word) => (word.includes('://') ? word.split(/[/:@?&=#.]/) : word.replace(/^[\w-]+=(?=[^=])/, '')));
  return [...passwords, ...pairs, ...words.filter((word) => /^[\w.+=%-]+$/.test(word) && KEY_SHAPE.test(word))];
}

/** The value of a flag or a parameter. A path is left alone, as in `--key-file /etc/my.key`. */
function secretOfPair(name: string, value: string): Secret[] {
  const isKey = SECRET_NAME.test(name) || SHORT_NAME.test(name) || (LIKELY_NAME.test(name) && !SETTING_NAME.test(name));
  return isKey && (!PATH.test(value) || KEY_SHAPE.test(value)) ? secretNamed(name, value) : [];
}

/** A token is often quoted without its scheme, decoded from a URL, or escaped for JSON. */
function secretNamed(name: string, credentials: string): Secret[] {
  const token = credentials.replace(new RegExp(`^${AUTH_SCHEME}`, 'i'), '');
  if (NO_SECRET.test(token)) return [];
  const forms = new Set([token, unescapeUrl(token), JSON.stringify(token).slice(1, -1)]);
  return [...forms].map((value) => (value.length < MIN_SECRET_CHARACTERS ? { name, value } : value));
}

/** One group for each of: in double quotes, in single quotes, and `bare`. */
function valuePattern(bare: string): string {
  return `"([^"]*)"|'([^']*)'|(?:${AUTH_SCHEME})?(${bare})`;
}
