import { homedir } from 'node:os';
import { RemoteBridge } from '../../client/bridge.ts';
import { Connection } from '../../client/connection.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { runningBridge, untilGone } from '../../store/find-running.ts';
import { launch } from '../background/launch.ts';
import type { Flags } from '../flags.ts';
import { oneLine, outlastReaders, tell } from '../printing.ts';

/** The bridge that was found may be a temporary one that ends before this command has connected. */
const ATTEMPTS = 5;

/** Does `work` with the running bridge, or with a temporary one, which has ended afterwards unless something else needs it. */
export async function withBridge(flags: Flags, work: (bridge: RemoteBridge) => Promise<void>): Promise<void> {
  outlastReaders();
  const data = new DataFolder(flags.dataDir);
  const connection = await connect(data, flags);
  try {
    await work(new RemoteBridge(connection));
  } finally {
    await release(connection, data).finally(() => connection.close());
  }
}

async function connect(data: DataFolder, { config, traceDir, port }: Flags): Promise<Connection> {
  const given = Object.entries({
    '--data-dir': data.path,
    '--config': config,
    '--trace-dir': traceDir,
    '--port': port,
  });
  const args = ['start', ...given.flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)]))];
  for (let attempt = 1; ; attempt++) {
    if (!(await runningBridge(data))) await launch(data, { args, variables: {}, isTemporary: true, cwd: homedir() });
    try {
      return await Connection.open({ dataDir: data.path, onWarning: tell });
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
    }
  }
}

async function release(connection: Connection, data: DataFolder): Promise<void> {
  const status = await connection.request('bridge.status', {}).catch(() => undefined);
  if (status?.mode !== 'temporary') return;
  // If its answer is lost, it has ended.
  if (!(await connection.request('bridge.release', {}).catch(() => true))) return;
  connection.close();
  if (status.wouldEnd.length > 0) tell(`The bridge ran only for this command. These end with it:`);
  for (const words of status.wouldEnd) tell(`  ${oneLine(words)}`);
  await untilGone(data, status.pid);
}
