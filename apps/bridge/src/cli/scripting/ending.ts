import type { RunResult, Session } from '../../client/api.ts';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import { oneLine, plain, print, printJson, tell } from '../printing.ts';

/** How a command ends a run, and says what came of it. */

/** Agents end a cancelled turn within a second or two. One that takes this long may never. */
const STOP_MS = 10_000;

/** For a session that has been told to stop. */
export async function untilStopped(session: Session, result: Promise<RunResult>): Promise<RunResult> {
  if (!(await waitAtMost(STOP_MS, result))) {
    tell('The agent has not stopped, so it is ended.');
    await session.closeAgent();
  }
  return result;
}

export function report(result: RunResult, { json }: { json?: boolean }): void {
  const { ok, text, summary, changedFiles, folder } = result;
  process.exitCode = ok ? 0 : 1;
  if (changedFiles.length > 0) tell(`Changed in ${folder}: ${oneLine(changedFiles.join(', '), 500)}`);
  if (json) printJson(result);
  else if (text.trim()) print((process.stdout.isTTY ? plain(text) : text).trimEnd());
  if (!ok) tell(`flybridge: ${plain(summary)}`);
}
