import { execFile } from 'node:child_process';
import { readdir, readFile, readlink } from 'node:fs/promises';
import { endianness } from 'node:os';
import { inBatches } from './serial.ts';

/** Node has four threads to read with. */
const LINKS_AT_ONCE = 4;
/** The state's number in `/proc/net/tcp`. */
const LISTEN = '0A';

/** A listening TCP socket that can be reached on loopback. */
interface ListeningSocket {
  /** Tells it from a later socket on the same port. */
  id: string;
  port: number;
  /** The loopback addresses that lead to it, the surest first. */
  addresses: string[];
}

export interface Listener extends ListeningSocket {
  pid: number;
  /** Its entry in `/proc`, on Linux. */
  link?: string;
}

/** The sockets on which these processes listen. Throws where the system can't tell. */
export async function listenersOf(pids: number[]): Promise<Listener[]> {
  if (pids.length === 0) return [];
  if (process.platform !== 'linux') return parseLsof(await lsof(['-a', '-p', pids.join(',')]));
  const sockets = new Map((await socketsInProc()).map((socket) => [socket.id, socket]));
  const found: Listener[] = [];
  for (const pid of sockets.size > 0 ? pids : []) {
    const links = (await readdir(`/proc/${pid}/fd`).catch(() => [])).map((fd) => `/proc/${pid}/fd/${fd}`);
    await inBatches(links, LINKS_AT_ONCE, async (link) => {
      const socket = sockets.get(await readlink(link).catch(() => ''));
      if (socket) found.push({ ...socket, pid, link });
    });
  }
  return found;
}

/** The ids of all that listen now, whoever's they are. */
export async function listeningIds(): Promise<Set<string>> {
  const sockets = process.platform === 'linux' ? await socketsInProc() : parseLsof(await lsof([]));
  return new Set(sockets.map(({ id }) => id));
}

/** Whether its process still holds the socket, and so nobody else can have its port. */
export async function stillListens({ id, pid, link }: Listener): Promise<boolean> {
  if (link) return (await readlink(link).catch(() => '')) === id;
  return (await listenersOf([pid])).some((listener) => listener.id === id);
}

async function socketsInProc(): Promise<ListeningSocket[]> {
  // A system without IPv6 lacks the second file.
  const tables = await Promise.all(
    ['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'latin1').catch(() => '')),
  );
  return parseSocketTable(tables.join('\n'));
}

/** See proc_net(5). An address is written as 32-bit words in the machine's byte order. */
export function parseSocketTable(table: string): ListeningSocket[] {
  const rows = table.split('\n').flatMap((line) => {
    const [, local = '', , state, , , , , , inode] = line.trim().split(/\s+/);
    const [host = '', port = ''] = local.split(':');
    if (state !== LISTEN) return [];
    const bytes = Buffer.from(host, 'hex');
    if (endianness() === 'LE') bytes.swap32();
    return { id: `socket:[${inode}]`, port: Number.parseInt(port, 16), host: hostOf(bytes) };
  });
  return rows.flatMap(({ id, port, host }) => {
    const addresses = loopbackFor(host);
    // `::` mostly takes IPv4 too, which matters in a container that has no `::1`.
    if (host === '::' && rows.filter((row) => row.port === port).length === 1) addresses.push('127.0.0.1');
    return addresses.length > 0 ? { id, port, addresses } : [];
  });
}

function hostOf(bytes: Buffer): string {
  const hex = bytes.toString('hex');
  if (bytes.length === 4 || /^0{20}ffff/.test(hex)) return bytes.subarray(-4).join('.');
  return /^0+$/.test(hex) ? '::' : /^0+1$/.test(hex) ? '::1' : hex;
}

function loopbackFor(host: string): string[] {
  if (host === '0.0.0.0') return ['127.0.0.1'];
  if (host === '::' || host === '::1') return ['::1'];
  return host.startsWith('127.') ? [host] : [];
}

function lsof(selection: string[]): Promise<string> {
  return new Promise((resolve, reject) =>
    // It exits with 1 if it finds nothing.
    execFile('lsof', ['-nP', '-iTCP', '-sTCP:LISTEN', '-Fptn', ...selection], (error, stdout) =>
      error && error.code !== 1 ? reject(error) : resolve(stdout),
    ),
  );
}

/** Each line is a letter and a value: `p` a process, and for each of its sockets `t` the family and `n` the address. */
export function parseLsof(printed: string): Listener[] {
  let [pid, isIPv6] = [0, false];
  return printed.split('\n').flatMap((line) => {
    if (line.startsWith('p')) pid = Number(line.slice(1));
    if (line.startsWith('t')) isIPv6 = line === 'tIPv6';
    const [, host, port] = /^n\[?(.+?)\]?:(\d+)$/.exec(line) ?? [];
    const addresses = host ? loopbackFor(host === '*' ? (isIPv6 ? '::' : '0.0.0.0') : host) : [];
    return addresses.length > 0 ? { id: `${pid} ${line}`, pid, port: Number(port), addresses } : [];
  });
}
