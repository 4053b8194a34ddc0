import { setTimeout as sleep } from 'node:timers/promises';
import type { BridgeStatus } from '@flybridge/protocol';
import { Connection } from '../../client/connection.ts';
import { UserError } from '../../platform/errors.ts';
import { OWNER_VARIABLE } from '../../platform/process-table.ts';
import type { Flags } from '../flags.ts';
import { onSignal } from '../on-signal.ts';
import { oneLine, outlastReaders, print, tell } from '../printing.ts';
import { ownInstallation } from './launch.ts';
import { describePlace, describeWork } from './status.ts';

const POLL_MS = 200;

/** `flybridge restart` */
export async function restart({ dataDir }: Flags, { now = false }: { now?: boolean }): Promise<void> {
  outlastReaders();
  const connection = await Connection.open({ dataDir, onWarning() {} });
  try {
    const before = await connection.request('bridge.status', {});
    const requested = connection.request('bridge.restart', { now, from: ownInstallation });
    // Any other end of this command, as with the shell that it runs in, leaves the restart to go on.
    onSignal(
      ['SIGINT'],
      () => void requested.then(() => connection.request('bridge.cancelRestart', {})).catch(() => {}),
    );
    const id = await requested;
    if (now) for (const session of before.working) tell(`Cuts off: ${describeWork(session)}`);
    const isOwnAgent = process.env[OWNER_VARIABLE]?.startsWith(before.mark);
    const after = await follow(connection, id, before, { now, onlyOnce: Boolean(isOwnAgent) });
    // The bridge would wait for the agent's turn, and that turn for this command.
    if (after.restart?.id === id) print('The bridge restarts once this turn and the others have ended.');
    else if (after.lastRestart?.id !== id) throw new UserError('The restart was cancelled. The held prompts go on.');
    else if (after.lastRestart.problem) throw new UserError(after.lastRestart.problem);
    else print(`Flybridge ${after.version} has taken over ${describePlace(connection.url)} (pid ${after.pid}).`);
  } finally {
    connection.close();
  }
}

/** Says what the restart waits for and will end, each once. Resolves with the status after it. */
async function follow(
  connection: Connection,
  id: string,
  first: BridgeStatus,
  { now, onlyOnce }: { now: boolean; onlyOnce: boolean },
): Promise<BridgeStatus> {
  const said = new Set<string>();
  for (let bridge = first; ; await sleep(POLL_MS)) {
    const waits = now ? [] : bridge.working.map((session) => `Waiting for: ${describeWork(session)}`);
    const lines = [...bridge.wouldEnd.map((words) => `Will end: ${oneLine(words)}`), ...waits];
    for (const line of lines.filter((one) => !said.has(one))) tell(line);
    for (const line of lines) said.add(line);
    bridge = await connection.request('bridge.status', {});
    if (bridge.restart?.id !== id || onlyOnce) return bridge;
  }
}
