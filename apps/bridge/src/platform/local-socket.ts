import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { connect, type Server, type Socket } from 'node:net';
import { basename, dirname, join } from 'node:path';

/** Unix sockets in a folder of the data folder that only its user can enter. That is all their guard. */

/** The system cuts a longer address off: macOS after 103 bytes, and Linux after 107. */
const MAX_ADDRESS_BYTES = 103;

export function runFolderOf(dataFolder: string): string {
  return join(dataFolder, 'run');
}

/** Where a bridge offers its core to another bridge. */
export function linkSocketOf(dataFolder: string): string {
  return join(runFolderOf(dataFolder), 'link');
}

export async function listenLocally(server: Server, path: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // One that a killed bridge left.
  rmSync(path, { force: true });
  const { address, release } = addressOf(path);
  server.once('close', release);
  await once(server.listen(address), 'listening');
}

export function connectLocally(path: string): Socket {
  const { address, release } = addressOf(path);
  return connect(address).once('close', release);
}

function addressOf(path: string): { address: string; release(): void } {
  if (Buffer.byteLength(path) <= MAX_ADDRESS_BYTES) return { address: path, release() {} };
  if (process.platform !== 'linux') throw new Error(`the path ${path} is too long for a socket`);
  const folder = openSync(dirname(path), 'r');
  return { address: `/proc/self/fd/${folder}/${basename(path)}`, release: () => closeSync(folder) };
}
