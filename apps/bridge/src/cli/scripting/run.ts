import { MAX_PROMPT_CHARACTERS } from '@flybridge/protocol';
import type { Bridge, Run, RunResult } from '../../client/api.ts';
import { UsageError } from '../../platform/errors.ts';
import { existingFolder } from '../../platform/files/folders.ts';
import { toText } from '../../platform/files/to-text.ts';
import { type Flags, fullPath } from '../flags.ts';
import { onSignal } from '../on-signal.ts';
import { print, printJson, tell } from '../printing.ts';
import { report, untilStopped } from './ending.ts';
import { Progress } from './progress.ts';
import { withBridge } from './with-bridge.ts';

export interface RunOptions {
  dir?: string;
  on?: string;
  session?: string;
  worktree?: boolean;
  until?: string;
  maxRounds?: number;
  maxCost?: number;
  timeout?: number;
  detach?: boolean;
  json?: boolean;
}

/** `flybridge run PROMPT` */
export async function run(given: string, flags: Flags, options: RunOptions): Promise<void> {
  const {
    dir,
    on: machine,
    session: id,
    worktree,
    until,
    maxRounds,
    maxCost,
    timeout: timeoutSeconds,
    detach,
    json,
  } = options;
  if (until === undefined && (maxRounds ?? maxCost) !== undefined)
    throw new UsageError('--max-rounds and --max-cost need --until.');
  if (until?.trim() === '') throw new UsageError('--until needs a command.');
  if (machine !== undefined && !/^[/~]/.test(dir ?? ''))
    throw new UsageError(`--on needs --dir with the project’s path on ${machine}, starting with / or a quoted ~.`);
  const place =
    machine === undefined ? { folder: await localFolder(dir), cwd: process.cwd() } : { folder: dir, machine };
  const prompt = given === '-' ? await readPrompt() : given;
  if (!prompt.trim()) throw new UsageError('The prompt is empty.');

  await withBridge(flags, async (bridge) => {
    const limits = { until, maxRounds, maxCost, timeoutSeconds };
    // From here on the bridge may have the prompt, so a signal must stop its turn.
    const ending = new AbortController();
    onSignal(['SIGINT', 'SIGTERM', 'SIGHUP'], () => ending.abort({ summary: 'Stopped.' }));
    const started =
      id === undefined
        ? await bridge.start(prompt, { ...limits, ...place, agent: flags.agent, worktree })
        : await (await bridge.session(id)).prompt(prompt, limits);
    const { id: sessionId, url } = started.session;
    tell(`Session: ${url}`);
    if (detach && !ending.signal.aborted)
      return json ? printJson({ sessionId, url, stopReason: null, text: '', changedFiles: [] }) : print(sessionId);
    // The bridge counts from the turn's start. This also covers the wait for that.
    const outOfTime = { summary: `The time limit of ${timeoutSeconds} s was reached.`, limit: 'time' };
    const timer = timeoutSeconds && setTimeout(() => ending.abort(outOfTime), timeoutSeconds * 1000);
    report(await followToItsEnd(started, bridge, flags, ending).finally(() => clearTimeout(timer)), { json });
  });
}

function localFolder(dir = '.'): Promise<string> {
  return existingFolder(fullPath(dir)).catch((error: Error) => {
    throw new UsageError(error.message);
  });
}

async function readPrompt(): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  const tooLong = new UsageError(`A prompt can have at most ${MAX_PROMPT_CHARACTERS.toLocaleString('en')} characters.`);
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > 4 * MAX_PROMPT_CHARACTERS) throw tooLong;
  }
  const text = toText(Buffer.concat(chunks));
  if (text.length > MAX_PROMPT_CHARACTERS) throw tooLong;
  return text.trimEnd();
}

/** If `ending` aborts first, the run is stopped, and the reason has fields for its result. */
async function followToItsEnd(started: Run, bridge: Bridge, flags: Flags, ending: AbortController): Promise<RunResult> {
  const { session } = started;
  const onNobody = (subject: string): void =>
    ending.abort({
      summary: `The agent needs an answer, and there is no terminal, open page or phone to ask: ${subject}\nThe turn was stopped, and nothing was allowed. Add a permission rule in Settings, or use --detach and answer later.`,
    });
  const result = started.wait(new Progress(bridge, session, flags, onNobody).take);
  const aborted = new Promise<void>((resolve) =>
    ending.signal.aborted ? resolve() : ending.signal.addEventListener('abort', () => resolve()),
  );
  const ended = await Promise.race([result, aborted]);
  if (ended) return ended;
  await started.cancel();
  const stopped = await untilStopped(session, result);
  return stopped.ok ? stopped : { ...stopped, ...ending.signal.reason };
}
