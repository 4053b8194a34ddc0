import { readSync } from 'node:fs';
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import type { ExitStatus } from '@flybridge/protocol';
import { type IPty, spawn } from 'node-pty';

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
  onOutput(bytes: Buffer): void;
}

export interface Pty extends Pick<IPty, 'pid' | 'pause' | 'resume' | 'write' | 'resize'> {
  /** Resolves after the last of the output has been delivered. */
  exited: Promise<ExitStatus>;
}

export function spawnPty({ program, args, cwd, env, onOutput }: PtyOptions): Pty {
  const pty = spawn(program, args, { name: 'xterm-256color', cols: COLUMNS, rows: ROWS, cwd, env, encoding: null });
  if (process.platform !== 'win32') keepTail(pty);
  pty.onData((data: string | Buffer) => onOutput(typeof data === 'string' ? Buffer.from(data) : data));
  return {
    pid: pty.pid,
    pause: () => pty.pause(),
    resume: () => pty.resume(),
    write: (data) => pty.write(data),
    resize: (columns, rows) => pty.resize(columns, rows),
    exited: new Promise((resolve) => {
      pty.onExit(({ exitCode, signal }) =>
        resolve(signal ? { exitCode: null, signal: signalName(signal) } : { exitCode, signal: null }),
      );
    }),
  };
}

/**
 * node-pty closes the PTY when its process exits, while the kernel may still hold up to 16 kB of output. This reads
 * that output first. It reaches into private fields, which is why node-pty's version is pinned.
 */
function keepTail(pty: IPty): void {
  const { _socket: socket, fd } = pty as unknown as { _socket: Socket; fd: number };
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

function signalName(signal: number): string {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ?? String(signal);
}
