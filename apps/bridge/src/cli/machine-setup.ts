import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Release } from '@flybridge/protocol';
import { codeOf, messageOf, UserError } from '../platform/errors.ts';
import { connectLocally, linkSocketOf } from '../platform/local-socket.ts';
import { readBytes, readLine } from '../platform/read-stream.ts';
import { DEFAULT_DATA_FOLDER } from '../platform/user-folders.ts';
import { compareVersions, PARTIAL_COPY, putCopy, releaseIn, versionsFolderOf } from '../platform/versions.ts';
import {
  type PackageHeader,
  SETUP_MARK,
  type SetupReport,
  type SetupRequest,
} from '../server/machines/setup-messages.ts';
import { commandFor, problemIn, type Role } from './background/role.ts';
import { refuseUnsupportedLibc } from './libc.ts';

/**
 * The program that a bridge sends to a machine, where only Node need be. It installs and starts Flybridge if it has to, and then
 * joins its own standard streams to the core's socket. It is built into one file.
 */

const MAX_LINE_BYTES = 1024 * 1024;
/** The present step is repeated, so that a slow one is not taken for a dead connection. */
const REPEAT_MS = 5_000;

let step: SetupReport = { type: 'step', step: 'Looking for Flybridge' };
const repeating = setInterval(() => report(step), REPEAT_MS);

function report(message: SetupReport): void {
  if (message.type === 'step') step = message;
  process.stdout.write(`${SETUP_MARK}${JSON.stringify(message)}\n`);
}

async function receive<T>(): Promise<T> {
  const line = await readLine(process.stdin, MAX_LINE_BYTES);
  return line === undefined ? process.exit(1) : JSON.parse(line);
}

async function main(): Promise<SetupReport | Socket> {
  const { task, release, dataDir } = await receive<SetupRequest>();
  const data = dataDir ? resolve(homedir(), dataDir.replace(/^~(\/|$)/, './')) : DEFAULT_DATA_FOLDER;
  if (task === 'upgrade') {
    const copy = await install(data, release);
    report({ type: 'step', step: 'Restarting' });
    await runFlybridge(copy, ['restart', '--data-dir', data]);
    return { type: 'done' };
  }
  const running = await reachCore(data);
  if (running || task === 'attach') return running ?? { type: 'not-running' };
  const copy = (await newerCopy(data, release)) ?? (await install(data, release));
  report({ type: 'step', step: 'Starting Flybridge' });
  await runFlybridge(copy, ['start', homedir(), '--data-dir', data], { name: 'headless' });
  const started = await reachCore(data);
  if (started) return started;
  throw new UserError(
    `The bridge that runs on ${data} takes no links. It is of an earlier version, or that folder can’t hold a socket. End it there, and connect again.`,
  );
}

async function reachCore(data: string): Promise<Socket | undefined> {
  try {
    const socket = connectLocally(linkSocketOf(data));
    await once(socket, 'connect');
    return socket;
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ECONNREFUSED') return undefined;
    throw new UserError(`Can't use the data folder ${data}: ${messageOf(error)}.`);
  }
}

/** A version that has run there before is never followed by an older one. */
async function newerCopy(data: string, own: Release): Promise<string | undefined> {
  let newest: { folder?: string; version: string } = { version: own.version };
  for (const name of await readdir(versionsFolderOf(data)).catch(() => [])) {
    const folder = join(versionsFolderOf(data), name, 'dist');
    const version = name.startsWith(PARTIAL_COPY) ? undefined : releaseIn(folder)?.version;
    if (version && compareVersions(version, newest.version) > 0) newest = { folder, version };
  }
  return newest.folder;
}

function install(data: string, release: Release): Promise<string> {
  refuseUnsupportedLibc();
  return putCopy(versionsFolderOf(data), release, async (root) => {
    const installing = (fraction: number): void =>
      report({ type: 'step', step: `Installing Flybridge ${release.version}`, fraction });
    installing(0);
    report({ type: 'needs-package', system: `${process.platform}-${process.arch}` });
    const { files, bytes } = await receive<PackageHeader>();
    let percent = 0;
    const packed = await readBytes(process.stdin, bytes, (read) => {
      if (Math.floor((100 * read) / bytes) === percent) return;
      percent = Math.floor((100 * read) / bytes);
      installing(percent / 100);
    });
    let rest = gunzipSync(packed);
    for (const [path, size, mode] of files) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await writeFile(join(root, path), rest.subarray(0, size), { mode });
      rest = rest.subarray(size);
    }
  }).catch((error: unknown) => {
    throw new UserError(`Can't install Flybridge in ${versionsFolderOf(data)}: ${messageOf(error)}.`);
  });
}

async function runFlybridge(folder: string, args: string[], role?: Role): Promise<void> {
  const [program, allArgs, env] = commandFor({ node: process.execPath, folder }, args, role, process.env);
  const child = spawn(program, allArgs, { env, cwd: homedir(), stdio: ['ignore', 'ignore', 'pipe'] });
  let printed = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    const waitsFor = text.match(/^Waiting for: .*/m)?.[0];
    if (waitsFor) report({ type: 'step', step: waitsFor });
    printed += text;
  });
  const [status] = await once(child, 'close');
  if (status === 0) return;
  const problem = problemIn(printed.slice(Math.max(0, printed.search(/^flybridge: /m))));
  throw new UserError(problem || `Flybridge ended with status ${status}.`);
}

process.stdout.on('error', () => process.exit(1));
main()
  .catch((error: unknown): SetupReport => ({ type: 'failed', problem: messageOf(error) }))
  .then((outcome) => {
    clearInterval(repeating);
    const exit = (): void => void process.stdout.write('', () => process.exit(0));
    if ('type' in outcome) {
      report(outcome);
      return exit();
    }
    report({ type: 'done' });
    outcome.on('error', () => {}).on('close', exit);
    process.stdin.pipe(outcome).pipe(process.stdout);
  });
