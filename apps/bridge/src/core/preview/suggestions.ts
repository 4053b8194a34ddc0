import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { RunCommand, RunOptions } from '@flybridge/protocol';
import { type ParseError, parse } from 'jsonc-parser';
import { messageOf } from '../../platform/errors.ts';
import { readTextFile } from '../../platform/files/text-files.ts';

/** Far more than any manifest. */
const MAX_FILE_BYTES = 1024 * 1024;
const MAX_SUGGESTIONS = 40;
const MAX_SCRIPT_CHARACTERS = 300;

/** The names of what serves an app, the likeliest first. */
const SERVING = ['dev', 'start', 'serve', 'web', 'run', 'preview', 'storybook'];
/** A name that is one word to every shell, and no flag. The project's files may be anyone's work. */
const PLAIN_NAME = /^\w[\w:.-]{0,99}$/;
/** The package manager runs these by itself. */
const LIFECYCLE = /^((pre|post)?(install|pack|publish|version)|prepare|prepublishOnly)$/;
const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };
// biome-ignore lint/suspicious/noTemplateCurlyInString: the shell fills it in
const PORT = process.platform === 'win32' ? '8000' : '${PORT:-8000}';

type Suggestion = Omit<RunCommand, 'source'>;
type Reader = (text: string, names: string[]) => Suggestion[];

const READERS: Record<string, Reader> = {
  'package.json'(text, names) {
    const { scripts, packageManager } = objectIn(text);
    const manager =
      /^(npm|pnpm|yarn|bun)@/.exec(String(packageManager))?.[1] ??
      Object.entries(LOCK_FILES).find(([file]) => names.includes(file))?.[1] ??
      'npm';
    const all = scriptsIn(scripts, `${manager} run`);
    const isHook = (name: string): boolean =>
      all.some((other) => [`pre${other.name}`, `post${other.name}`].includes(name));
    return all.filter(({ name }) => !LIFECYCLE.test(name) && !isHook(name));
  },
  'deno.json': (text) => scriptsIn(objectIn(text).tasks, 'deno task'),
  'deno.jsonc': (text) => scriptsIn(objectIn(text).tasks, 'deno task'),
  Procfile: (text) =>
    [...text.matchAll(/^(\w[\w-]{0,99}):[ \t]*(\S[^\0\r\n]{0,999})$/gm)].map(([, name = '', command = '']) => ({
      name,
      command,
    })),
  Makefile: (text) => targetsIn(text, 'make'),
  justfile: (text) => targetsIn(text, 'just'),
  'manage.py': () => [{ name: 'runserver', command: `python3 manage.py runserver ${PORT}` }],
  'config.ru': (_, names) => [
    { name: 'server', command: names.includes('bin') ? 'bin/rails server' : `rackup -p ${PORT}` },
  ],
  'Cargo.toml': () => [{ name: 'cargo', command: 'cargo run' }],
  'go.mod': () => [{ name: 'go', command: 'go run .' }],
  'index.html': (_, names) =>
    names.includes('package.json')
      ? []
      : [{ name: 'serve', command: `python3 -m http.server ${PORT} --bind 127.0.0.1` }],
};

/** The commands that a folder's files suggest. Nothing is run to find them. */
export async function suggestCommands(folder: string): Promise<RunOptions> {
  const names = await readdir(folder).catch((): string[] => []);
  const commands = new Map<string, RunCommand>();
  const problems: string[] = [];
  for (const [source, read] of Object.entries(READERS).filter(([file]) => names.includes(file))) {
    try {
      const file = await readTextFile(join(folder, source), MAX_FILE_BYTES);
      if (!file) throw new Error('it does not exist');
      for (const found of read(file.text, names))
        if (!commands.has(found.name)) commands.set(found.name, { ...found, source });
    } catch (error) {
      problems.push(`${source} gave no commands: ${messageOf(error)}.`);
    }
  }
  return { commands: [...commands.values()].sort((a, b) => rankOf(a) - rankOf(b)).slice(0, MAX_SUGGESTIONS), problems };
}

function rankOf({ name, script }: RunCommand): number {
  if (SERVING.includes(name)) return SERVING.indexOf(name);
  return SERVING.length + Number(script !== undefined);
}

function objectIn(text: string): Record<string, unknown> {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors[0]) throw new Error(`its JSON is invalid at line ${text.slice(0, errors[0].offset).split('\n').length}`);
  return Object(value);
}

function scriptsIn(scripts: unknown, runner: string): Suggestion[] {
  // Finding hooks compares each with each.
  return Object.entries(typeof scripts === 'object' ? Object(scripts) : {})
    .slice(0, 10 * MAX_SUGGESTIONS)
    .flatMap(([name, value]) => {
      const script: unknown = typeof value === 'string' ? value : Object(value).command;
      if (!PLAIN_NAME.test(name) || typeof script !== 'string') return [];
      return { name, command: `${runner} ${name}`, script: script.slice(0, MAX_SCRIPT_CHARACTERS) };
    });
}

function targetsIn(text: string, runner: string): Suggestion[] {
  return SERVING.filter((name) => new RegExp(`^${name}[ \\t]*:(?!:?=)`, 'm').test(text)).map((name) => ({
    name,
    command: `${runner} ${name}`,
  }));
}
