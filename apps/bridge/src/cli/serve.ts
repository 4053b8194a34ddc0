import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Core, Params } from '@flybridge/protocol';
import { LocalCore } from '../core/core.ts';
import { readRecording } from '../core/inspector/replay/recording.ts';
import { messageOf, UserError } from '../platform/errors.ts';
import { existingFolder } from '../platform/files/folders.ts';
import { installation } from '../platform/installation.ts';
import { log } from '../platform/log.ts';
import { ProcessRecord } from '../platform/process-record.ts';
import { offerCore } from '../server/link/offer-core.ts';
import { MachineRouter } from '../server/machines/router.ts';
import { startServer } from '../server/server.ts';
import { Audit } from '../store/audit-log.ts';
import { DataFolder } from '../store/data-folder.ts';
import { findRunning } from '../store/find-running.ts';
import { undoMigration } from '../store/open-database.ts';
import { openStore } from '../store/store.ts';
import { plainHost, supervisedHost, tellSupervisor } from './background/host.ts';
import type { BridgeRole } from './background/role.ts';
import { removeOtherCopies } from './background/versioned-copy.ts';
import { type Flags, fullPath } from './flags.ts';
import { hostingOf } from './hosting.ts';
import { joinRunning } from './running-bridge.ts';
import { loadConfig } from './set-up.ts';
import { offerLink } from './sign-in-link.ts';
import { readTraceFile } from './trace-file.ts';

/** Twice what it takes to end an agent that ignores every signal but the last. */
const SHUTDOWN_MS = 15_000;

/** Left to itself, V8 lets garbage grow to three times what is alive before it collects. */
const HEAP_GROWTH_PERCENT = 40;

const DAY_MS = 24 * 60 * 60_000;

export interface ServeOptions {
  flags: Flags;
  /** Those that were given, and that only a new bridge can take. */
  serverFlags: string[];
  /** The full path of a trace to replay. */
  trace: string | undefined;
  /** Set if a supervisor has started it. */
  role?: BridgeRole;
}

/** `flybridge [PROJECT_DIR]` and `flybridge replay TRACE` */
export async function serve(projectDir: string, { flags, serverFlags, trace, role }: ServeOptions): Promise<void> {
  const { agent, allow = [], signInDays, traceDir: traceFolder } = flags;
  const hosting = { ...hostingOf(flags), port: role?.port ?? flags.port, anyPort: role?.isTemporary };
  const folder = await existingFolder(fullPath(projectDir));
  const traceFile = trace === undefined ? undefined : await readTraceFile(trace);
  // The core will read it again. A bad trace must leave no data folder behind.
  if (traceFile) await readRecording(traceFile.name, traceFile.bytes);
  const cwd = process.cwd();
  const config = await loadConfig(flags);
  for (const warning of [...config.current.problems, ...config.current.warnings]) log.warn(warning);

  const data = new DataFolder(flags.dataDir);
  const found = await findRunning(data, { isSupervised: role !== undefined });
  if (!('lock' in found)) {
    if (role) throw new UserError(`Another bridge is running on ${data.path}.`);
    return joinRunning(found, {
      flags,
      serverFlags,
      folder,
      trace: trace && traceFile ? { path: trace, file: traceFile } : undefined,
    });
  }

  // A file at its size limit is then an error like a full disk, and not the bridge's end.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});
  const secret = data.ensureSecret();
  const processes = await ProcessRecord.open(data.processesFile);
  const access = { secret, renewSecret: () => data.renewSecret(), allow, signInMs: signInDays * DAY_MS };
  if (role?.lastRestart?.problem) undoMigration(data.storeFile);
  const store = await openStore(data.storeFile);
  const audit = new Audit(store);
  const stop = (): void => void process.emit('SIGTERM');
  const host = role ? supervisedHost(role, stop) : plainHost(stop);
  const core = await LocalCore.start({ config, data, store, audit, host, traceFolder, folder, agent, cwd });
  const query = traceFile && { replay: await openReplay(core, traceFile) };
  const router = await MachineRouter.start(core, config, data);
  const { site } = hosting;
  const socket = join(data.runFolder, 'http');
  const announce = (): void => {
    const address = site.port ? { url: site.url } : { url: '', socket };
    data.publishAddress({ ...address, localUrl: server.commandUrl(), pid: process.pid });
    log.info(`Flybridge ${installation.version} listens at ${site.port ? site.localUrl : socket}`);
    if (role) tellSupervisor({ type: 'ready', port: site.port });
  };
  const headless = role?.isHeadless && !role.port ? { socket, onPort: announce } : undefined;
  const server = await startServer({ core: router, store, audit, access }, { ...hosting, headless });
  const endOffer = await offerLinks(core, data, () => site.port === 0);

  // Not sooner: under another flag, V8 sets aside the compiled code of Node's own modules.
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  onShutdown(async () => {
    log.info('Shutting down');
    data.withdrawAddress();
    endOffer?.();
    server.close();
    await router.close();
    await core.close();
    await store.close();
    await processes.close();
    found.lock.release();
  });
  announce();
  if (role)
    removeOtherCopies(data).catch((error: unknown) => log.warn(`Can't remove an old version: ${messageOf(error)}`));
  await core.begin();
  if (!headless && !role?.isTemporary) router.machines.begin();
  // What a supervised bridge prints goes into the log.
  if (!role)
    await offerLink('Flybridge is running.', { url: site.url, secret, query, newTicket: server.browserTicket }, flags);
}

/** A bridge with a page can do without, as on a disk that holds no sockets. */
async function offerLinks(core: Core, data: DataFolder, isHeadless: () => boolean): Promise<(() => void) | undefined> {
  if (process.platform === 'win32') return undefined;
  return offerCore(core, data.path, isHeadless).catch((error: unknown) => {
    const problem = `No other bridge can link to this one: ${messageOf(error)}.`;
    if (isHeadless()) throw new UserError(problem);
    return void log.warn(problem);
  });
}

function openReplay(core: Core, trace: Params<'replay.open'>): Promise<string> {
  const connection = core.connect({}, () => {});
  return connection.call('replay.open', trace).finally(() => connection.close());
}

function onShutdown(close: () => Promise<void>): void {
  // One session's failure must not end the others, and with them their agents.
  for (const event of ['uncaughtException', 'unhandledRejection'])
    process.on(event, (error) => log.error('Unexpected failure', error));
  // A log that nobody reads any more is no reason to stop either.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  let closing = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // A second signal doesn't cut the shutdown short: npm passes on the Ctrl+C that the terminal has already sent.
    process.on(signal, () => {
      if (closing) return;
      closing = true;
      setTimeout(() => {
        log.warn('Some process could not be ended in time, and is left running.');
        process.exit(1);
      }, SHUTDOWN_MS);
      close().then(
        () => process.exit(0),
        (error: unknown) => {
          log.error("Can't shut down cleanly", error);
          process.exit(1);
        },
      );
    });
  }
}
