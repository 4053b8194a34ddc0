import { fstatSync, openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ReadStream } from 'node:tty';
import { createPatch } from 'diff';
import type { PermissionRequest } from '../../client/api.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import type { Lock } from '../../store/lock.ts';
import { oneLine, spelt, tell } from '../printing.ts';

/** What was typed before a question was shown, or in the same instant, was not meant for it. */
const TYPE_AHEAD_MS = 300;
const DIFF_TIMEOUT_MS = 1_000;
const POLL_MS = 200;

export function hasTerminal(): boolean {
  const input = process.stderr.isTTY ? openTerminal() : undefined;
  input?.destroy();
  return input !== undefined;
}

/** Runs that share a terminal ask in turn, or one would read the answer that is meant for another. Rejects once `closed` aborts. */
export async function takeTerminal(data: DataFolder, closed: AbortSignal): Promise<Lock> {
  const { rdev } = fstatSync(process.stderr.fd);
  for (let attempt = 1; ; attempt++) {
    const lock = data.claimTerminal(rdev);
    if (lock) return lock;
    if (attempt === 1) tell('\n(Another run has a question too, and asks it after this one.)');
    await sleep(POLL_MS, undefined, { signal: closed });
  }
}

/** Standard input may be the prompt's pipe. */
function openTerminal(): ReadStream | undefined {
  try {
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    return undefined;
  }
}

/** All that the agent asks for, with nothing in it hidden. */
export function describeRequest({ title, command, paths, diffs, details }: PermissionRequest): string {
  const patches = diffs.map(({ path, oldText, newText }) => {
    const patch = createPatch(path, oldText ?? '', newText, undefined, undefined, { timeout: DIFF_TIMEOUT_MS });
    return (
      patch?.replace(/^Index: .*\n=+\n/, '').replaceAll('\r\n', '\n') ?? `${path} is changed too much to show here.`
    );
  });
  const others = paths.filter((path) => !diffs.some((diff) => diff.path === path));
  const lines = [...details, ...others, ...patches, ...(command === null ? [] : [`$ ${command}`])];
  return spelt([`Permission request: ${title}`, ...lines].join('\n').trimEnd());
}

/** Resolves with the index of the choice, or with undefined once `closed` aborts or the input ends. Enter alone chooses nothing. */
export function choose(names: readonly string[], closed: AbortSignal): Promise<number | undefined> {
  const input = closed.aborted ? undefined : openTerminal();
  if (!input) return Promise.resolve(undefined);
  const lines = createInterface({ input, terminal: false, signal: closed });
  const ask = (): void => void process.stderr.write('Type a number and Enter, or answer in the page: ');
  let [chosen, isShown]: [number | undefined, boolean] = [undefined, false];
  const show = (): void => {
    isShown = true;
    for (const [index, name] of names.entries()) tell(`  ${index + 1}  ${oneLine(name)}`);
    ask();
  };
  let showing: NodeJS.Immediate | undefined;
  // On a busy machine the timer may be due before the terminal has been read at all. An immediate comes after the next read.
  const timer = setTimeout(() => {
    showing = setImmediate(show);
  }, TYPE_AHEAD_MS);
  lines.on('line', (line) => {
    if (!isShown) {
      clearImmediate(showing);
      return void timer.refresh();
    }
    if (!/^\d+$/.test(line.trim()) || names[Number(line) - 1] === undefined) return ask();
    chosen = Number(line) - 1;
    lines.close();
  });
  return new Promise((resolve) =>
    lines.on('close', () => {
      clearTimeout(timer);
      clearImmediate(showing);
      input.destroy();
      if (chosen === undefined && isShown) tell('');
      resolve(chosen);
    }),
  );
}
