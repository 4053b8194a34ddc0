import { lstat, readFile } from 'node:fs/promises';
import { createContext, Script } from 'node:vm';
import { type LineMatch, type Params, Refusal, type TextMatches } from '@flybridge/protocol';
import picomatch from 'picomatch';
import { messageOf } from '../../platform/errors.ts';
import { pathIn } from '../../platform/files/path-bytes.ts';
import { decodeText } from '../../platform/files/text-encoding.ts';
import { MAX_SHOWN_BYTES } from './file-content.ts';
import { listFiles } from './file-list.ts';

/** Nobody reads more. A longer text or a glob narrows the search. */
const MAX_MATCHES = 1_000;
const MAX_SEARCH_MS = 15_000;
/** A pattern can backtrack for hours, and streams wait while it runs. A sound one reads the largest file in far less. */
const MAX_PATTERN_MS = 500;
const FILES_AT_ONCE = 16;
/** Of a matching line: what fits a narrow panel before the match, and a wide one from there on. */
const SHOWN = { before: 24, match: 200, after: 160 };
/** Scripts that put no spaces between words don't count as a word's letters. */
const WORD_CHARACTER = String.raw`(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}_]`;
const ENDS_IN_WORD = new RegExp(`${WORD_CHARACTER}$`, 'u');
const STARTS_IN_WORD = new RegExp(`^${WORD_CHARACTER}`, 'u');

type Search = Omit<Params<'files.grep'>, 'sessionId'>;

/** The lines that match, in the text files that no ignore file excludes. Links are not followed. */
export async function searchText(folder: string, search: Search, cancelled: AbortSignal): Promise<TextMatches> {
  const found: TextMatches = { files: [], tooLarge: 0 };
  if (!search.query) return found;
  const [pattern, isIncluded] = [patternOf(search), filterOf(search.include ?? '')];
  const deadline = performance.now() + MAX_SEARCH_MS;
  const paths = (await listFiles(folder, cancelled)).filter((path) => !path.endsWith('/') && isIncluded(path)).sort();
  const bounded = timeLimit();
  let room = MAX_MATCHES;
  for (let start = 0; start < paths.length && !cancelled.aborted; start += FILES_AT_ONCE) {
    if (performance.now() > deadline) return { ...found, stopped: 'time' };
    const batch = paths.slice(start, start + FILES_AT_ONCE);
    const texts = await Promise.all(batch.map((path) => textOf(folder, path, () => found.tooLarge++)));
    for (const [index, path] of batch.entries()) {
      const text = texts[index];
      if (!text) continue;
      const look = (): LineMatch[] => matchesIn(text, pattern, search.wholeWord ?? false, room + 1);
      const matches = search.regex ? bounded(look, path) : look();
      if (matches.length > 0 && room > 0) found.files.push({ path, matches: matches.slice(0, room) });
      room -= matches.length;
      if (room < 0) return { ...found, stopped: 'matches' };
    }
  }
  return cancelled.aborted ? { ...found, stopped: 'cancelled' } : found;
}

function patternOf({ query, regex, matchCase }: Search): RegExp {
  const source = regex ? query : query.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const flags = matchCase ? 'gm' : 'gim';
  let problem: unknown;
  // Unicode mode knows `\p{…}`, but refuses needless escapes such as `\-`, which people do write.
  for (const mode of ['u', '']) {
    try {
      return new RegExp(source, flags + mode);
    } catch (error) {
      problem = error;
    }
  }
  throw new Refusal('invalid', `That is not a regular expression: ${messageOf(problem).split(': ').at(-1)}.`);
}

/** A glob fits at any depth, and a folder's name stands for all that is in it. */
function filterOf(include: string): (path: string) => boolean {
  const globs = include.split(/,(?![^{]*\})/).map((glob) => glob.trim());
  const matcher = (some: string[]): ((path: string) => boolean) | undefined => {
    const plain = some.map((glob) => glob.replace(/^!?(\.?\/)?|\/$/g, '')).filter(Boolean);
    const deep = plain.flatMap((glob) => [`**/${glob}`, `**/${glob}/**`]);
    return deep.length > 0 ? picomatch(deep, { dot: true, noextglob: true }) : undefined;
  };
  const wanted = matcher(globs.filter((glob) => !glob.startsWith('!')));
  const unwanted = matcher(globs.filter((glob) => glob.startsWith('!')));
  return (path) => (wanted?.(path) ?? true) && !unwanted?.(path);
}

/** Only a script's time-out can interrupt a regular expression. */
function timeLimit(): <T>(work: () => T, path: string) => T {
  const [script, context] = [new Script('work()'), createContext()];
  return (work, path) => {
    try {
      return script.runInContext(Object.assign(context, { work }), { timeout: MAX_PATTERN_MS });
    } catch (error) {
      // It comes from the script's own realm, so it is no instance of our Error.
      if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      throw new Refusal('invalid', `That regular expression takes too long on ${path}. Make it simpler.`);
    }
  };
}

async function textOf(folder: string, path: string, onTooLarge: () => void): Promise<string | undefined> {
  try {
    const stats = await lstat(pathIn(folder, path));
    if (stats.size > MAX_SHOWN_BYTES) return void onTooLarge();
    return stats.isFile() ? decodeText(await readFile(pathIn(folder, path)))?.text.replace(/\r\n?/g, '\n') : undefined;
  } catch {
    // It has gone since it was listed, or can't be read.
    return undefined;
  }
}

/** The first match of each line. */
function matchesIn(text: string, pattern: RegExp, wholeWord: boolean, limit: number): LineMatch[] {
  const matches: LineMatch[] = [];
  const endOf = (from: number): number => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
  let [line, lineStart, lineEnd] = [1, 0, endOf(0)];
  for (const { 0: match, index } of text.matchAll(pattern)) {
    const end = index + match.length;
    const isInWord = (): boolean =>
      ENDS_IN_WORD.test(text.slice(Math.max(0, index - 2), index)) || STARTS_IN_WORD.test(text.slice(end, end + 2));
    if (!match || (wholeWord && isInWord())) continue;
    for (; lineEnd < index; line++) [lineStart, lineEnd] = [lineEnd + 1, endOf(lineEnd + 1)];
    if (matches.at(-1)?.line === line) continue;
    const before = text.slice(lineStart, index).trimStart();
    const shownEnd = Math.min(end, lineEnd, index + SHOWN.match);
    const excerpt = {
      before: before.length > SHOWN.before ? `…${before.slice(-SHOWN.before)}` : before,
      match: text.slice(index, shownEnd),
      after: text.slice(shownEnd, Math.min(lineEnd, shownEnd + SHOWN.after)),
    };
    if (matches.push({ line, column: index - lineStart + 1, excerpt }) === limit) break;
  }
  return matches;
}
