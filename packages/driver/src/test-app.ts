import { type IncomingHttpHeaders, type OutgoingHttpHeaders, request } from 'node:http';
import type { Duplex } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Sandbox } from './sandbox.ts';
import type { SocketClient } from './socket-client.ts';
import type { SocketSession } from './socket-session.ts';

/** An app for the preview to show, and a browser's requests to it. */

/** `node app.cjs [HOST] [PORT]`. It answers with the request's headers, and with those that `?headers=JSON` asks for. */
const APP = String.raw`
const [host = '127.0.0.1', port = process.env.PORT ?? 0] = process.argv.slice(2);
const server = require('node:http').createServer((request, response) => {
  const url = new URL('http://app' + request.url);
  response.writeHead(Number(url.searchParams.get('status') ?? 200), JSON.parse(url.searchParams.get('headers') ?? '{}'));
  if (url.pathname === '/echo') request.pipe(response);
  else if (url.pathname === '/events') response.write('open');
  else if (url.pathname === '/zipped') response.end(require('node:zlib').gzipSync('<!doctype html><head><title>é</title>'));
  else response.end(JSON.stringify({ app: process.pid, url: request.url, headers: request.headers }));
});
server.on('upgrade', (request, socket) => {
  socket.on('error', () => {}).write('HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
  socket.pipe(socket);
});
server.listen(Number(port), host);
`;

export interface AppReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
  /** After an upgrade, or with `stream`. */
  socket?: Duplex;
}

interface AppRequest {
  method?: string;
  headers?: OutgoingHttpHeaders;
  body?: Buffer;
  upgrade?: boolean;
  /** Resolves when the answer has begun. */
  stream?: boolean;
}

/** Writes the app into the project, and returns the shell line that starts it. */
export function writeTestApp(sandbox: Sandbox): string {
  sandbox.write('app.cjs', APP);
  return `'${process.execPath}' app.cjs`;
}

export function startRun(session: SocketSession, name: string, command: string, restart?: boolean): Promise<string> {
  const colours = { foreground: '#000000', background: '#ffffff', ansi: Array(16).fill('#000000') };
  return session.request('run.start', { name, command, restart, display: { columns: 80, rows: 24, colours } });
}

/** Waits until a session has this many ports, and returns them. */
export async function untilPorts(session: SocketSession, count: number): Promise<number[]> {
  for (;;) {
    const { ports } = await session.request('ports.list', {});
    if (ports.length === count) return ports.map(({ port }) => port);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** Every name means loopback, as `*.localhost` does in a browser. */
export function askPreview(
  address: string,
  { method, headers, body, upgrade, stream }: AppRequest = {},
): Promise<AppReply> {
  const { host, port, pathname, search } = new URL(address);
  const all = { host, ...(upgrade && { connection: 'Upgrade', upgrade: 'websocket' }), ...headers };
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path: pathname + search, method, headers: all, agent: false }, (reply) => {
      const head = { status: reply.statusCode ?? 0, headers: reply.headers };
      if (stream) resolve({ ...head, body: Buffer.alloc(0), socket: reply.on('error', () => {}).resume().socket });
      else buffer(reply).then((bytes) => resolve({ ...head, body: bytes }), reject);
    })
      .on('upgrade', (reply, socket, first) => resolve({ status: 101, headers: reply.headers, body: first, socket }))
      .on('error', reject)
      .end(body);
  });
}

/** Gets a device's pass for an app, as its page and browser do. */
export async function enterPreview(
  client: SocketClient,
  link: string,
  target: { sessionId: string; port: number; ownPort?: boolean },
): Promise<{ origin: string; cookie: string }> {
  const { url } = await client.request('preview.enter', { ...target, origin: new URL(link).origin });
  const [cookie = ''] = (await askPreview(url)).headers['set-cookie'] ?? [];
  return { origin: new URL(url).origin, cookie: cookie.replace(/;.*/, '') };
}
