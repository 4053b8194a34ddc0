import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { readFile, readlink } from 'node:fs/promises';
import { uptime } from 'node:os';
import { promisify } from 'node:util';
import { isOutOfDescriptors, withSpareDescriptor } from './descriptors.ts';
import { inBatches } from './serial.ts';

/** Set for every process that the bridge starts. Children inherit it, even those that detach themselves. */
export const OWNER_VARIABLE = 'FLYBRIDGE_OWNER';
/** The same for the user's own shells, whose environment has no FLYBRIDGE_ variable. */
export const SHELL_OWNER_VARIABLE = 'SHELL_TREE_MARK';

export interface ProcessInfo {
  pid: number;
  parent: number;
  group: number;
  /** Its session, in the system's sense. Only Linux tells; elsewhere this is its group. */
  session: number;
  /** Tells it from every other process that has or had its number since the system started. */
  identity: string;
  /** By the wall clock. Linux tells it to a hundredth of a second, and other systems to a second. */
  startedAt: number;
  /** Its OWNER_VARIABLE. Only Linux tells, and only for the user's own processes. */
  mark?: string;
}

/**
 * The live processes of a Unix system. Zombies are left out, since they have ended. Reading marks is most of the work,
 * and a process that is older than this bridge has none of this bridge's, so those are read only with `olderMarks`.
 */
export async function listProcesses({ olderMarks = false } = {}): Promise<ProcessInfo[]> {
  if (process.platform === 'win32') return [];
  return process.platform === 'linux' ? listFromProc(olderMarks) : listFromPs();
}

/** Linux counts a process's start from its own, so there an identity holds only together with this. */
export function bootId(): Promise<string> {
  return readProc('sys/kernel/random/boot_id');
}

/** The words of a process's command line. Only Linux keeps them apart. Empty if it has ended. */
export async function commandLineOf({ pid }: ProcessInfo): Promise<string[]> {
  const printed =
    process.platform === 'linux'
      ? readFile(`/proc/${pid}/cmdline`, 'utf8')
      : promisify(execFile)('ps', ['-ww', '-o', 'args=', '-p', String(pid)]).then(({ stdout }) => stdout.trim());
  return (await printed.catch(() => '')).split(process.platform === 'linux' ? '\0' : ' ').filter(Boolean);
}

/** A process's working folder, if it can be told. */
export function folderOf(pid: number): Promise<string | undefined> {
  const folder =
    process.platform === 'linux'
      ? readlink(`/proc/${pid}/cwd`)
      : promisify(execFile)('lsof', ['-a', '-d', 'cwd', '-Fn', '-p', String(pid)]).then(
          ({ stdout }) => /^n(.+)/m.exec(stdout)?.[1],
        );
  return folder.catch(() => undefined);
}

function readProc(path: string): Promise<string> {
  return readFile(`/proc/${path}`, 'latin1').catch(() => '');
}

/** A read of `stat` takes microseconds, and ten times the work if it is asynchronous. The loop turns after this many. */
const STATS_AT_ONCE = 100;
/** Each takes a file descriptor, and Node has four threads to read with. */
const MARKS_AT_ONCE = 4;

/** The unit of times in `/proc`, whatever the kernel's own. */
const TICK_MS = 10;

/** The marks that have been read, by identity. None is read again. */
let knownMarks = new Map<string, string>();

interface LinuxProcess extends ProcessInfo {
  /** In clock ticks since the system started. */
  started: number;
}

async function listFromProc(olderMarks: boolean): Promise<ProcessInfo[]> {
  const all: LinuxProcess[] = [];
  const bootedAt = Date.now() - uptime() * 1000;
  const pids = (await withSpareDescriptor(() => readdirSync('/proc'))).filter((name) => /^\d+$/.test(name));
  for (let start = 0; start < pids.length; start += STATS_AT_ONCE) {
    const some = pids.slice(start, start + STATS_AT_ONCE);
    all.push(...(await withSpareDescriptor(() => some.flatMap((pid) => readProcess(pid, bootedAt) ?? []))));
  }
  // Unlike `stat`, an environment can keep its reader waiting.
  const readMark = async (info: ProcessInfo): Promise<void> => {
    info.mark = knownMarks.get(info.identity) ?? markIn(await readProc(`${info.pid}/environ`));
  };
  const since = olderMarks ? 0 : (all.find(({ pid }) => pid === process.pid)?.started ?? 0);
  await inBatches(
    all.filter(({ started }) => started >= since),
    MARKS_AT_ONCE,
    readMark,
  );
  // A child of ours has our own environment until it has loaded its program.
  const ours = process.env[OWNER_VARIABLE] ?? process.env[SHELL_OWNER_VARIABLE] ?? '';
  const isFinal = ({ mark, parent }: ProcessInfo): boolean =>
    mark !== undefined && (parent !== process.pid || mark !== ours);
  knownMarks = new Map(all.filter(isFinal).map(({ identity, mark = '' }) => [identity, mark]));
  return all;
}

function readProcess(pid: string, bootedAt: number): LinuxProcess | undefined {
  let stat: string;
  try {
    stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  } catch (error) {
    // A process that is taken for ended is forgotten, and would be left running.
    if (isOutOfDescriptors(error)) throw error;
    return undefined;
  }
  // The second field is the program's name in brackets, and may hold anything. See proc_pid_stat(5).
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, parent, group, session] = fields;
  const started = fields[19];
  if (!started || state === 'Z') return undefined;
  return {
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    session: Number(session),
    started: Number(started),
    startedAt: bootedAt + Number(started) * TICK_MS,
    identity: `${pid} ${started}`,
  };
}

/** An environment reads as empty for a moment while a program is loaded, which says nothing about its mark. */
function markIn(environment: string): string | undefined {
  if (!environment) return undefined;
  const pairs = environment.split('\0');
  const valueFor = (name: string): string | undefined =>
    pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
  return valueFor(OWNER_VARIABLE) ?? valueFor(SHELL_OWNER_VARIABLE) ?? '';
}

async function listFromPs(): Promise<ProcessInfo[]> {
  // The start time must read the same to a later bridge, whatever its language and time zone.
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,pgid=,stat=,lstart='], { env });
  return stdout.split('\n').flatMap((line) => {
    const [pid, parent, group, state, ...started] = line.trim().split(/\s+/);
    if (!state || state.startsWith('Z')) return [];
    const identity = [pid, ...started].join(' ');
    return {
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      session: Number(group),
      identity,
      startedAt: Date.parse(`${started.join(' ')} UTC`),
    };
  });
}
