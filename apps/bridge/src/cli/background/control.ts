import { setTimeout as sleep } from 'node:timers/promises';
import { type BridgeStatus, countOf } from '@flybridge/protocol';
import { Connection } from '../../client/connection.ts';
import { UserError } from '../../platform/errors.ts';
import { OWNER_VARIABLE } from '../../platform/process-table.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { runningBridge } from '../../store/find-running.ts';
import type { Flags } from '../flags.ts';
import { onSignal } from '../on-signal.ts';
import { oneLine, outlastReaders, print, printJson, tell } from '../printing.ts';
import { command } from '../running-bridge.ts';
import { ownInstallation } from './launch.ts';

/** The commands that act on the bridge which is running. */

const POLL_MS = 200;

const MODES: Record<BridgeStatus['mode'], string> = {
  plain: 'in the foreground',
  background: 'in the background',
  temporary: 'for as long as a command needs it',
};

/** `flybridge status` */
export async function status({ dataDir }: Flags, { json }: { json?: boolean }): Promise<void> {
  outlastReaders();
  const data = new DataFolder(dataDir);
  if (!(await runningBridge(data))) {
    process.exitCode = 1;
    return json ? printJson({ running: false }) : print(`No bridge is running on ${dataDir}.`);
  }
  const connection = await Connection.open({ dataDir, onWarning: tell });
  const { mark: _, ...bridge } = await connection.request('bridge.status', {}).finally(() => connection.close());
  const { pid, version, mode, working, waiting, installed, restart, lastRestart } = bridge;
  const logFile = mode === 'plain' ? null : data.logFile;
  if (json) return printJson({ running: true, url: connection.url, dataDir, logFile, ...bridge });
  const lines = [
    `Flybridge ${version} runs ${MODES[mode]} at ${connection.url} (pid ${pid}).`,
    ...working.map((session) => `At work: ${describe(session)}`),
    waiting > 0 && `Waiting to begin: ${countOf(waiting, 'session')}`,
    restart
      ? 'It restarts once no session is at work.'
      : installed && `Version ${installed.version} is ready for \`flybridge restart\`.`,
    lastRestart?.problem && `The last restart failed. ${lastRestart.problem}`,
    logFile && `Log: ${logFile}`,
  ];
  print(lines.filter(Boolean).join('\n'));
}

/** `flybridge stop` */
export async function stop({ dataDir }: Flags): Promise<void> {
  const data = new DataFolder(dataDir);
  const found = await runningBridge(data);
  if (!found) return print(`No bridge is running on ${dataDir}.`);
  if (found.pid === undefined)
    throw new UserError(`The bridge at ${found.url} is of an earlier version. End it where it was started.`);
  await command(found, 'stop', {}).catch((error: Error) => {
    throw new UserError(`${error.message} Its pid is ${found.pid}.`);
  });
  await untilGone(data, found.pid);
  print('Flybridge has stopped.');
}

/** A bridge keeps the data folder until it has ended all its processes. */
export async function untilGone(data: DataFolder, pid: number): Promise<void> {
  while ((await runningBridge(data))?.pid === pid) await sleep(POLL_MS);
}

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
    if (now) for (const session of before.working) tell(`Cuts off: ${describe(session)}`);
    const isOwnAgent = process.env[OWNER_VARIABLE]?.startsWith(before.mark);
    const after = await follow(connection, id, before, { now, onlyOnce: Boolean(isOwnAgent) });
    // The bridge would wait for the agent's turn, and that turn for this command.
    if (after.restart?.id === id) print('The bridge restarts once this turn and the others have ended.');
    else if (after.lastRestart?.id !== id) throw new UserError('The restart was cancelled. The held prompts go on.');
    else if (after.lastRestart.problem) throw new UserError(after.lastRestart.problem);
    else print(`Flybridge ${after.version} has taken over at ${connection.url} (pid ${after.pid}).`);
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
    const waits = now ? [] : bridge.working.map((session) => `Waiting for: ${describe(session)}`);
    const lines = [...bridge.wouldEnd.map((words) => `Will end: ${oneLine(words)}`), ...waits];
    for (const line of lines.filter((one) => !said.has(one))) tell(line);
    for (const line of lines) said.add(line);
    bridge = await connection.request('bridge.status', {});
    if (bridge.restart?.id !== id || onlyOnce) return bridge;
  }
}

function describe({ id, title, needsUser }: BridgeStatus['working'][number]): string {
  return `${oneLine(title, 60)} (${id})${needsUser ? ', which needs your answer' : ''}`;
}
