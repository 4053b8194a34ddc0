import { readSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import type { ExitStatus } from '@flybridge/protocol';
import { type IPty, spawn } from 'node-pty';
import { refuseIfOutOfDescriptors } from './descriptors.ts';
import { codeOf } from './errors.ts';

/** As wide as the conversation's column shows a terminal. */
const COLUMNS = 100;
const ROWS = 30;
const READ_BYTES = 64 * 1024;
/** Several times what a PTY buffers. Only a background process that keeps writing can supply more. */
const MAX_DRAIN_READS = 256;

export interface PtyOptions {
  program: string;
  /** On Windows, a string is a command line that is passed on as it is. */
  args: string[] | string;
  cwd: string;
  env: Record<string, string>;
  size?: { columns: number; rows: number };
  /** The terminal is UTF-8: output comes in whole characters, and the kernel's line editing erases whole ones. */
  text?: boolean;
  onOutput(bytes: Buffer): void;
}

export interface Pty extends Pick<IPty, 'pid' | 'pause' | 'resume' | 'write' | 'resize'> {
  /** The path of the terminal, on Unix. */
  device: string | undefined;
  /** Resolves after the last of the output has been delivered. */
  exited: Promise<ExitStatus>;
  /** Writes as much as the PTY takes at once, and returns how much that was. What can never be written counts as taken. */
  offer(bytes: Buffer): number;
  /** The program in the foreground, where the system tells. */
  foreground(): string | undefined;
  hangUp(): void;
}

/** node-pty's private fields on Unix, which are why its version is pinned. */
interface Internals {
  _socket: Socket;
  fd: number;
  ptsName: string;
}

export function spawnPty({ program, args, cwd, env, size, text, onOutput }: PtyOptions): Pty {
  // The two ends of the terminal.
  refuseIfOutOfDescriptors(2);
  const pty = spawn(program, args, {
    name: 'xterm-256color',
    cols: size?.columns ?? COLUMNS,
    rows: size?.rows ?? ROWS,
    cwd,
    env,
    encoding: text ? 'utf8' : null,
  });
  const unix = process.platform === 'win32' ? undefined : (pty as unknown as Internals);
  if (unix) keepTail(unix);
  let ended = false;
  pty.onExit(() => {
    ended = true;
  });
  // Once it is closed, its descriptor's number may be another file's.
  const isOpen = (): boolean => !ended && !unix?._socket.destroyed;
  pty.onData((data: string | Buffer) => onOutput(typeof data === 'string' ? Buffer.from(data) : data));
  return {
    pid: pty.pid,
    device: unix?.ptsName,
    pause: () => pty.pause(),
    resume: () => pty.resume(),
    write: (data) => pty.write(data),
    resize: (columns, rows) => void (isOpen() && pty.resize(columns, rows)),
    offer(bytes) {
      if (!isOpen()) return bytes.length;
      if (unix) return writeAvailable(unix.fd, bytes);
      pty.write(bytes);
      return bytes.length;
    },
    foreground: () => (unix && isOpen() ? pty.process : undefined),
    hangUp: () => void (unix && isOpen() && pty.kill('SIGHUP')),
    exited: new Promise((resolve) => {
      pty.onExit(({ exitCode, signal }) =>
        resolve(signal ? { exitCode: null, signal: signalName(signal) } : { exitCode, signal: null }),
      );
    }),
  };
}

/**
 * node-pty closes the PTY when its process exits, while the kernel may still hold up to 16 kB of output. This reads
 * that output first.
 */
function keepTail({ _socket: socket, fd }: Internals): void {
  const push = socket.push.bind(socket);
  const destroy = socket.destroy.bind(socket);
  let drained = false;

  const drain = (): void => {
    if (drained || socket.destroyed) return;
    drained = true;
    for (let reads = 0; reads < MAX_DRAIN_READS; reads++) {
      const bytes = readAvailable(fd);
      if (bytes.length === 0) return;
      push(bytes);
    }
  };
  socket.push = (chunk, encoding) => {
    if (chunk === null) drain();
    return push(chunk, encoding);
  };
  socket.destroy = (error) => {
    drain();
    // A paused socket delivers what it has buffered only when it is read.
    while (!socket.destroyed && socket.readableLength > 0 && socket.read() !== null);
    return destroy(error);
  };
}

function readAvailable(fd: number): Buffer {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  try {
    return buffer.subarray(0, readSync(fd, buffer));
  } catch {
    // EIO once the other end has closed, and EAGAIN while it is open but silent.
    return Buffer.alloc(0);
  }
}

function writeAvailable(fd: number, bytes: Buffer): number {
  try {
    return writeSync(fd, bytes);
  } catch (error) {
    return codeOf(error) === 'EAGAIN' ? 0 : bytes.length;
  }
}

function signalName(signal: number): string {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ?? String(signal);
}
