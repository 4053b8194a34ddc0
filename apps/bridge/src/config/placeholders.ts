import { homedir } from 'node:os';
import { sep } from 'node:path';
import { FOLDER_PLACEHOLDERS } from './mcp-servers.ts';

/** Fills in the placeholders that other tools allow in an MCP server's entry, from the bridge's environment. */

/** Its message is a clause that names the placeholder, and no value. */
export class UnfilledPlaceholder extends Error {}

const NAME = '[A-Za-z_]\\w*';
/** `${NAME}`, `${env:NAME}` and `{env:NAME}`. The first two may end in `:-default`. */
const VARIABLE = String.raw`(?:\$\{(?:env:)?|\{env:)(?<name>${NAME}|/)(?::-(?<fallback>[^}]*))?\}`;
/** What only the other tool can supply: an answer to a prompt, a setting, a file's content. */
const FOREIGN = String.raw`(?<foreign>\$\{(?:input|config|command|file|workspaceFolder):[^}]+\}|\{file:[^}]+\})`;
const BARE = String.raw`(?<![\w$])\$(?<bare>[A-Z_][A-Z\d_]*)\b`;

const IN_WORD = new RegExp(`${VARIABLE}|${FOREIGN}`, 'g');
const IN_VALUE = new RegExp(`${VARIABLE}|${FOREIGN}|${BARE}`, 'g');

const PREDEFINED = new Map([
  ['userHome', homedir],
  ['pathSeparator', () => sep],
  ['/', () => sep],
]);

/** For a command, an argument, a folder or a URL. A variable in `ownVariables` is left for the program to fill in. */
export function fillWord(text: string, ownVariables: readonly string[] = []): string {
  return fill(text, IN_WORD, ownVariables);
}

/** For a variable's or a header's value. Here `$NAME` counts too, but only if it is set: a password can look like that. */
export function fillValue(text: string): string {
  return fill(text, IN_VALUE, []);
}

function fill(text: string, pattern: RegExp, ownVariables: readonly string[]): string {
  return text.replace(pattern, (written, ...rest) => {
    const { name = '', fallback, foreign, bare }: Record<string, string | undefined> = rest.at(-1);
    if (foreign) throw new UnfilledPlaceholder(`Flybridge can’t fill in ${foreign}; use \${NAME}, or the value itself`);
    if (bare) return process.env[bare] ?? written;
    if (FOLDER_PLACEHOLDERS.has(written)) return written;
    const value = PREDEFINED.get(name)?.() ?? process.env[name];
    if (fallback !== undefined) return value || fallback;
    if (value !== undefined) return value;
    if (ownVariables.includes(name)) return written;
    throw new UnfilledPlaceholder(`the variable ${name} is not set in the bridge’s environment`);
  });
}
