import { distance } from 'fastest-levenshtein';
import {
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { UserError } from '../platform/errors.ts';
import { agentEntries, allSharedServers, entryAround, serverEntries } from './entries.ts';
import { type ConfigFile, configFile, knownKeys } from './schema.ts';

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'unexpected text; keys and strings need straight double quotes',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfString: 'a string is not closed',
  UnexpectedEndOfComment: 'a comment is not closed',
};

/** More wrong letters than this make another word, such as a key of another tool. */
const MAX_SLIP = 2;

/** A config file's text, checked. Every complaint names its line and column. */
export class ConfigDocument {
  readonly value: ConfigFile;
  readonly warnings: string[] = [];
  /** One for each agent, MCP server or machine that can't be used. */
  readonly problems: string[] = [];
  readonly #file: string;
  readonly #text: string;
  readonly #tree: Node | undefined;

  constructor(file: string, text: string) {
    this.#file = file;
    this.#text = text;
    const errors: ParseError[] = [];
    this.#tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (first) {
      const code = printParseErrorCode(first.error);
      throw new UserError(`${this.#place(first.offset)}: ${SYNTAX_ERRORS[code] ?? `not valid JSON (${code})`}.`);
    }
    if (this.#tree) this.#warnOfRepeatedKeys(this.#tree);
    this.value = this.#check(this.#tree ? getNodeValue(this.#tree) : {});
  }

  /** An error about the value at `path`, which makes the whole file unusable. */
  error(path: readonly PropertyKey[], problem: string): UserError {
    // A misspelt key is often the cause.
    return new UserError([`${this.#describe(path, problem)}.`, ...this.warnings].join('\n'));
  }

  /** Notes a problem that costs only the entry around `path`. Returns it as a clause, with its place. */
  reject(path: readonly PropertyKey[], problem: string): string {
    const clause = this.#describe(path, problem);
    this.problems.push(`${clause}. This entry is not used.`);
    return clause;
  }

  #describe(path: readonly PropertyKey[], problem: string): string {
    return `${this.#place(this.#nodeAt(path)?.offset ?? 0)}: ${path.join('.') || 'the file'}: ${problem}`;
  }

  /** Takes out of `raw` whatever the schema objects to. An entry that has lost a key that way gets a `problem`. */
  #check(raw: unknown): ConfigFile {
    const objectAt = (path: readonly PropertyKey[]) => Object(path.reduce((value, key) => Object(value)[key], raw));
    const problems = new Map<string, string>();
    for (const issue of configFile.safeParse(raw).error?.issues ?? []) {
      if (issue.code === 'unrecognized_keys') {
        for (const key of issue.keys) {
          this.#warnOfUnknownKey(issue.path, key);
          Reflect.deleteProperty(objectAt(issue.path), key);
        }
        continue;
      }
      const problem = issue.message.replace('Invalid input: ', '');
      const entry = entryAround(issue.path)?.path;
      if (!entry) throw this.error(issue.path, problem);
      if (!problems.has(JSON.stringify(entry))) problems.set(JSON.stringify(entry), this.reject(issue.path, problem));
      const key = issue.path[entry.length];
      if (key === undefined) Reflect.set(objectAt(entry.slice(0, -1)), entry.at(-1) as PropertyKey, {});
      else Reflect.deleteProperty(objectAt(entry), key);
    }
    const file: ConfigFile = configFile.parse(raw);
    const machines = Object.entries(file.machines ?? {}).map(([name, entry]) => ({ path: ['machines', name], entry }));
    const agents = agentEntries(file);
    const servers = [...allSharedServers(file), ...agents.flatMap((agent) => serverEntries(file, agent))];
    for (const { path, entry } of [...agents, ...servers, ...machines])
      entry.problem = problems.get(JSON.stringify(path));
    return file;
  }

  #warnOfUnknownKey(path: readonly PropertyKey[], key: string): void {
    const slip = (known: string): number => distance(key.toLowerCase(), known.toLowerCase());
    const [near] = knownKeys(path, entryAround(path)?.kind)
      .filter((known) => slip(known) <= Math.min(MAX_SLIP, key.length / 2))
      .sort((one, other) => slip(one) - slip(other));
    const place = this.#place(this.#nodeAt([...path, key])?.parent?.offset ?? 0);
    const hint = near ? ` The nearest known key is "${near}".` : '';
    this.warnings.push(`${place}: the key "${key}" is unknown, and is ignored.${hint}`);
  }

  /** Pasting a second block of `agents` or `proxies` would otherwise drop the first without a word. */
  #warnOfRepeatedKeys({ type, children = [] }: Node): void {
    const keys = type === 'object' ? children.map((property) => property.children?.[0]?.value) : [];
    for (const [index, child] of children.entries()) {
      if (keys.includes(keys[index], index + 1))
        this.warnings.push(
          `${this.#place(child.offset)}: the key "${keys[index]}" is given again below, and only the last counts. Merge them.`,
        );
      this.#warnOfRepeatedKeys(child);
    }
  }

  #nodeAt(path: readonly PropertyKey[]): Node | undefined {
    return this.#tree && findNodeAtLocation(this.#tree, path as JSONPath);
  }

  #place(offset: number): string {
    const lines = this.#text.slice(0, offset).split(/\r\n|\r|\n/);
    return `${this.#file}, line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  }
}
