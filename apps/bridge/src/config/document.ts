import { closest } from 'fastest-levenshtein';
import {
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { UserError } from '../errors.ts';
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

/** A config file's text, checked. Every complaint names its line and column. */
export class ConfigDocument {
  readonly value: ConfigFile;
  readonly warnings: string[] = [];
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

  /** An error about the value at `path`. */
  error(path: readonly PropertyKey[], problem: string): UserError {
    const name = path.length > 0 ? path.join('.') : 'the file';
    // A misspelt key is often the cause.
    return new UserError(
      [`${this.#place(this.#nodeAt(path)?.offset ?? 0)}: ${name}: ${problem}.`, ...this.warnings].join('\n'),
    );
  }

  #check(raw: unknown): ConfigFile {
    const parsed = configFile.safeParse(raw);
    if (parsed.success) return parsed.data;
    for (const issue of parsed.error.issues) {
      if (issue.code !== 'unrecognized_keys')
        throw this.error(issue.path, issue.message.replace('Invalid input: ', ''));
      const object = issue.path.reduce((value, key) => Object(value)[key], raw);
      for (const key of issue.keys) {
        const place = this.#place(this.#nodeAt([...issue.path, key])?.parent?.offset ?? 0);
        this.warnings.push(
          `${place}: the key "${key}" is unknown. The nearest known key is "${closest(key, knownKeys(issue.path))}".`,
        );
        Reflect.deleteProperty(Object(object), key);
      }
    }
    return configFile.parse(raw);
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
