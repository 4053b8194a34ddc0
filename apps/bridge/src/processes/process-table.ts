import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { promisify } from 'node:util';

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
  /** Its OWNER_VARIABLE. Only Linux tells, and only for the user's own processes. */
  mark?: string;
}

/** The live processes of a Unix system. Zombies are left out, since they have ended. */
export async function listProcesses(): Promise<ProcessInfo[]> {
  if (process.platform === 'win32') return [];
  return process.platform === 'linux' ? listFromProc() : listFromPs();
}

/** Linux counts a process's start from its own, so there an identity holds only together with this. */
export function bootId(): Promise<string> {
  return readProc('sys/kernel/random/boot_id');
}

function readProc(path: string): Promise<string> {
  return readFile(`/proc/${path}`, 'latin1').catch(() => '');
}

/** The processes that were seen without a mark. None of them is read again, since most of a desktop's are such. */
let unmarked = new Set<string>();

async function listFromProc(): Promise<ProcessInfo[]> {
  const pids = (await readdir('/proc')).filter((name) => /^\d+$/.test(name));
  const all = (await Promise.all(pids.map(readProcess))).filter((info) => info !== undefined);
  // A child of ours has our own environment until it has loaded its program.
  unmarked = new Set(all.filter(({ mark, parent }) => mark === '' && parent !== process.pid).map((i) => i.identity));
  return all;
}

async function readProcess(pid: string): Promise<ProcessInfo | undefined> {
  const stat = await readProc(`${pid}/stat`);
  // The second field is the program's name in brackets, and may hold anything. See proc_pid_stat(5).
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, parent, group, session] = fields;
  const started = fields[19];
  if (!started || state === 'Z') return undefined;
  const identity = `${pid} ${started}`;
  const mark = unmarked.has(identity) ? '' : markIn(await readProc(`${pid}/environ`));
  return { pid: Number(pid), parent: Number(parent), group: Number(group), session: Number(session), identity, mark };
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
    return { pid: Number(pid), parent: Number(parent), group: Number(group), session: Number(group), identity };
  });
}
