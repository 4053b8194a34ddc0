import { type BridgeStatus, countOf } from '@flybridge/protocol';
import { Connection } from '../../client/connection.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { runningBridge } from '../../store/find-running.ts';
import type { Flags } from '../flags.ts';
import { oneLine, outlastReaders, print, printJson, tell } from '../printing.ts';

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
    `Flybridge ${version} runs ${MODES[mode]} ${describePlace(connection.url)} (pid ${pid}).`,
    ...working.map((session) => `At work: ${describeWork(session)}`),
    waiting > 0 && `Waiting to begin: ${countOf(waiting, 'session')}`,
    restart
      ? 'It restarts once no session is at work.'
      : installed && `Version ${installed.version} is ready for \`flybridge restart\`.`,
    lastRestart?.problem && `The last restart failed. ${lastRestart.problem}`,
    logFile && `Log: ${logFile}`,
  ];
  print(lines.filter(Boolean).join('\n'));
}

export function describePlace(url: string): string {
  return url ? `at ${url}` : 'for another machine’s bridge, with no port';
}

export function describeWork({ id, title, needsUser }: BridgeStatus['working'][number]): string {
  return `${oneLine(title, 60)} (${id})${needsUser ? ', which needs your answer' : ''}`;
}
