import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Refusal } from '@flybridge/protocol';
import { childEnvironment, type Environment } from '../environment.ts';
import { codeOf, messageOf } from '../errors.ts';
import { isFolder } from '../files/folders.ts';
import { ProcessTree } from '../process-tree.ts';
import { waitAtMost } from '../wait-at-most.ts';

/** Enough of a hook's complaint to act on. */
const KEPT_ERROR_CHARACTERS = 4_000;
/** Far more than git needs to answer a question about a large repository. Past it, git is taken to hang. */
const DEADLINE_MS = 2 * 60_000;
/** For a command that copies many files or runs hooks, which may run a project's tests. */
export const LONG_DEADLINE_MS = 30 * 60_000;
/** What a bridge inherits from a hook or an alias, and what would point git at another repository. */
const REPOSITORY_VARIABLE =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|NAMESPACE|PREFIX|EXTERNAL_DIFF|DIFF_OPTS|CONFIG_PARAMETERS)$/;

export class GitError extends Refusal {
  readonly exitCode: number | null;
  readonly output: Buffer;

  constructor(message: string, exitCode: number | null, output: Buffer) {
    super('conflict', message);
    this.exitCode = exitCode;
    this.output = output;
  }
}

class GitMissing extends Refusal {
  constructor() {
    super('conflict', 'Git is not installed on the bridge’s machine.');
  }
}

export interface GitOptions {
  cwd: string;
  env?: Environment;
  input?: Buffer | string;
  signal?: AbortSignal;
  /** It may run the user's hooks, whose processes must be ended with it. */
  hooks?: boolean;
  /** When it is ended and fails. The default is longer with `hooks`. */
  deadlineMs?: number;
}

/** Runs git, and resolves with its output once it has gone. Throws a Refusal with git's own words if it fails. */
export async function git(args: string[], options: GitOptions): Promise<Buffer> {
  const { input, signal, hooks, deadlineMs = hooks ? LONG_DEADLINE_MS : DEADLINE_MS } = options;
  signal?.throwIfAborted();
  const name = `git ${args.find((word) => /^[a-z][a-z-]*$/.test(word))}`;
  const tree = new ProcessTree();
  const child = await start(args, options, tree);
  const stop = (): unknown => (hooks ? tree.end() : child.kill());
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();
  const pieces: Buffer[] = [];
  let complaint = '';
  child.stdout.on('data', (piece: Buffer) => pieces.push(piece));
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaint = (complaint + text).slice(-KEPT_ERROR_CHARACTERS);
  });
  // One that fails early does not read its input.
  child.stdin.on('error', () => {}).end(input);
  // What a hook left in the background would keep the pipes open.
  if (hooks) child.on('exit', () => void tree.end());
  const closed = await waitAtMost(deadlineMs, once(child, 'close')).finally(() =>
    signal?.removeEventListener('abort', stop),
  );
  if (!closed) {
    tree.register(child.pid);
    await tree.end();
    throw new Refusal('conflict', `${name} did not end within ${Math.round(deadlineMs / 1000)} s, and was stopped.`);
  }
  signal?.throwIfAborted();
  const output = Buffer.concat(pieces);
  if (child.exitCode === 0) return output;
  const words = complaint.trim() || output.toString().trim().slice(-KEPT_ERROR_CHARACTERS);
  throw new GitError(`${name} failed: ${words}`, child.exitCode, output);
}

/** The bridge's environment, without what would point git at another repository. */
export function gitEnvironment(): Environment {
  return Object.fromEntries(Object.entries(childEnvironment({})).filter(([name]) => !REPOSITORY_VARIABLE.test(name)));
}

/** Resolves once the process is there. One that could not be started has no pipes. */
async function start(
  args: string[],
  { cwd, env, hooks }: GitOptions,
  tree: ProcessTree,
): Promise<ChildProcessWithoutNullStreams> {
  try {
    // A monitor is a command from the repository's config, or a daemon that would outlive the bridge.
    const child = spawn('git', ['-c', 'core.fsmonitor=false', ...args], {
      cwd,
      env: { ...gitEnvironment(), GIT_TERMINAL_PROMPT: '0', ...env, ...tree.environment },
      detached: hooks && process.platform !== 'win32',
      windowsHide: true,
    });
    if (hooks) tree.register(child.pid);
    await once(child, 'spawn');
    return child;
  } catch (error) {
    if (!(await isFolder(cwd))) throw new Refusal('not-found', `The folder ${cwd} is gone.`);
    if (codeOf(error) === 'ENOENT') throw new GitMissing();
    throw new Refusal('conflict', `Git could not be started: ${messageOf(error)}.`);
  }
}

export type Git = (args: string[], options?: Partial<GitOptions>) => Promise<Buffer>;

/** The output of a command that prints one line. */
export async function lineOf(output: Promise<Buffer>): Promise<string> {
  return (await output).toString().replace(/\n$/, '');
}

/** For a question that git answers by failing. */
export function orNothing<T>(asked: Promise<T>): Promise<T | undefined> {
  return asked.catch((error: unknown) => {
    if (error instanceof GitError) return undefined;
    throw error;
  });
}
