import { forEachChild, type ParsedScript, parse, type SyntaxNode, type Word, type WordPart } from 'unbash';

/** A line that writes a whole file is seldom a tenth of this. A longer one is not read, and so matches nothing for sure. */
const MAX_PARSED_CHARACTERS = 200_000;

/** The parser's time grows with the square of the depth, and it holds up every session. */
const MAX_DEPTH = 200;

/** What shells other than bash read differently: control characters, and an escaped quote in fish. */
const UNPORTABLE = /[^\P{Cc}\t\n]|\\'/u;
/** Neither cmd.exe nor PowerShell quotes as bash does. */
const UNPORTABLE_ON_WINDOWS = /[&|<>^%;$(){}`\n]/;

const SHELL = /(^|\/)(ba|da|k|z)?sh$/;

/** A command's words. One that the shell would expand is undefined. */
type Words = (string | undefined)[];

export interface ShellLine {
  text: string;
  /** Set if the line is one command with arguments and nothing else: no operator, redirection, substitution or variable. */
  simple: Words | undefined;
  /** Every command in it, at any depth. */
  commands: Words[];
  /** Every word in it, be it of a command, a redirection or an assignment. */
  words: Words;
  /** Some of it could not be read. */
  unclear: boolean;
  /** Its words without regard to quotes, among which are the commands that `sudo`, `xargs` or `bash -c` would run. */
  loose: string[];
}

export function readShellLine(text: string): ShellLine {
  if (text.length > MAX_PARSED_CHARACTERS)
    return { text, simple: undefined, commands: [], words: [], unclear: true, loose: [] };
  const loose = text.replace(/\\\n|['"\\]/g, '').split(/[\s;&|<>(){}`=,]+/);
  const line: ShellLine = {
    text,
    simple: undefined,
    commands: [],
    words: [],
    unclear: false,
    loose: loose.filter(Boolean),
  };
  if (nestsTooDeeply(text)) return { ...line, unclear: true };
  const visit = (node: SyntaxNode): void => {
    if (node.type === 'Script' && node.errors?.length) line.unclear = true;
    if (node.type === 'Command' && node.name)
      line.commands.push([node.name, ...node.args].map((word) => (word.type === 'Word' ? literal(word) : undefined)));
    if (node.type === 'Word') line.words.push(literal(node));
    forEachChild(node, visit);
  };
  try {
    const script = parse(text);
    visit(script);
    if (!line.unclear && isSimple(script, text)) line.simple = line.commands[0];
  } catch {
    // Nested too deeply to walk, in other than parentheses.
    line.unclear = true;
  }
  return line;
}

/** A line, and the scripts that it hands to shells, as in `bash -c 'cat *'`. */
export function withScripts(line: ShellLine): ShellLine[] {
  const scripts = line.commands.flatMap((words) => {
    const shell = words.findIndex((word) => SHELL.test(word ?? ''));
    const flag = words.findIndex((word, at) => at > shell && /^-[a-z]*c[a-z]*$/.test(word ?? ''));
    return (shell !== -1 && flag !== -1 && words[flag + 1]) || [];
  });
  return [line, ...scripts.flatMap((script) => withScripts(readShellLine(script)))];
}

function nestsTooDeeply(text: string): boolean {
  let depth = 0;
  for (const [mark] of text.matchAll(/[()]/g)) {
    depth = Math.max(0, depth + (mark === '(' ? 1 : -1));
    if (depth > MAX_DEPTH) return true;
  }
  return false;
}

function isSimple({ commands: [statement] }: ParsedScript, text: string): boolean {
  const command = statement?.command;
  if (command?.type !== 'Command' || command.prefix.length > 0) return false;
  // This leaves no room for a second command, a `&` or a comment.
  if (/[^ \t\n]/.test(text.slice(0, command.pos) + text.slice(command.end))) return false;
  if (UNPORTABLE.test(text) || (process.platform === 'win32' && UNPORTABLE_ON_WINDOWS.test(text))) return false;
  const isGlob = (part: WordPart): boolean => part.type === 'Glob' && (part.parts ?? []).every(isText);
  return command.suffix.every(
    (word) => word.type === 'Word' && (word.parts ?? []).every((part) => isText(part) || isGlob(part)),
  );
}

function isText(part: WordPart): boolean {
  return part.type === 'DoubleQuoted' ? part.parts.every(isText) : ['Literal', 'SingleQuoted'].includes(part.type);
}

function literal(word: Word): string | undefined {
  return (word.parts ?? []).every(isText) ? word.value : undefined;
}

/** The words of a rule's prefix, or undefined if it is anything but plain words. */
export function prefixWords(prefix: string): string[] | undefined {
  const words = readShellLine(prefix).simple;
  return words?.every((word) => word !== undefined) ? words : undefined;
}

/** For a rule that allows: the whole line is one command, and starts with exactly these words. */
export function isOnly({ simple }: ShellLine, prefix: string[]): boolean {
  return simple !== undefined && prefix.every((word, at) => simple[at] === word);
}

/** Whether a line is this command and no more, however its words are quoted. */
export function isExactly(line: ShellLine, command: string): boolean {
  const words = prefixWords(command);
  return (
    line.text.trim() === command || (words !== undefined && isOnly(line, words) && line.simple?.length === words.length)
  );
}

/** For a rule that restricts: whether any command in the line starts with these words, by whatever path its program is named. */
export function runs({ commands, unclear, loose }: ShellLine, prefix: string[]): 'yes' | 'maybe' | 'no' {
  const same = (word: string | undefined, at: number): boolean =>
    word === prefix[at] || (at === 0 && word?.replace(/^.*[/\\]/, '') === prefix[0]);
  if (commands.some((words) => prefix.every((_, at) => same(words[at], at)))) return 'yes';
  const expands = commands.some((words) => words[0] === undefined || (same(words[0], 0) && words.includes(undefined)));
  // With other words between them, as in `git -C app push`.
  const inOrder = loose.reduce((found, word) => found + Number(same(word, found)), 0);
  return unclear || expands || inOrder >= prefix.length ? 'maybe' : 'no';
}
