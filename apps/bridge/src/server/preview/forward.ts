import {
  type Agent,
  type IncomingMessage,
  type OutgoingHttpHeaders,
  type ServerResponse,
  request as send,
} from 'node:http';
import { type Duplex, pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { Refusal } from '@flybridge/protocol';
import { refuseUpgrade } from '../refuse-upgrade.ts';
import { addScript } from './add-script.ts';
import { headersForApp, headersForBrowser, SCRIPT_PATH, type View } from './headers.ts';
import { sendPage } from './pages.ts';

/**
 * Passes an admitted request or WebSocket to the app. A proxy library such as http-proxy-3 would save little: adding our script
 * leaves the response to us anyway, it does not repeat a request on a dropped pooled connection, and for WebSockets it sets TCP
 * options that a tunnel lacks.
 */

export interface Target {
  /** The app may close an idle connection at any time, so a pooled one is only for a request that can be repeated. */
  agents: Record<'pooled' | 'fresh', Agent>;
  view: View;
  identityHeaders: string[];
}

const RETRY_SECONDS = 2;

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

/** Over plain HTTP on a network, a browser sends no Sec-Fetch headers. */
function wantsDocument({ headers }: IncomingMessage): boolean {
  const destination = headers['sec-fetch-dest'];
  // What the app's service worker passes on is still a navigation.
  if (destination) return headers['sec-fetch-mode'] === 'navigate' || /^(document|iframe)$/.test(String(destination));
  return headers.accept?.startsWith('text/html') ?? false;
}

export function forwardRequest(request: IncomingMessage, response: ServerResponse, target: Target): void {
  const { agents, view, identityHeaders } = target;
  const { method, url: path } = request;
  const headers = headersForApp(request.headers, view, identityHeaders);
  if (wantsDocument(request)) {
    headers['accept-encoding'] = 'identity';
    // The browser's copy may be one that the app has fetched, and so lack our script.
    delete headers['if-none-match'];
    delete headers['if-modified-since'];
  }
  const canRepeat = method === 'GET' && !headers['content-length'] && !headers['transfer-encoding'];
  const outgoing = send({ agent: canRepeat ? agents.pooled : agents.fresh, method, path, headers }, (answer) => {
    try {
      passAnswer(request, answer, response, view);
    } catch (error) {
      // Node reads some answers that it refuses to write, such as a status below 100.
      outgoing.destroy(error as Error);
    }
  });
  outgoing.on('error', (error) => {
    if (response.headersSent || response.destroyed) return;
    if (outgoing.reusedSocket) return forwardRequest(request, response, target);
    // The app may be starting.
    if (error instanceof Refusal && canRepeat) response.setHeader('Refresh', RETRY_SECONDS);
    const cause = error instanceof Refusal ? error.message : `Port ${view.port} gave no answer in plain HTTP.`;
    sendPage(response, 502, 'unavailable', cause);
  });
  response.once('close', () => response.writableFinished || outgoing.destroy());
  if (canRepeat) outgoing.end();
  else request.pipe(outgoing);
}

function passAnswer(request: IncomingMessage, answer: IncomingMessage, response: ServerResponse, view: View): void {
  const { statusCode = 502 } = answer;
  const { headers, nonce } = headersForBrowser(answer.headers, view);
  const { 'content-type': type = '', 'content-encoding': encoding = 'identity' } = answer.headers;
  const decoder = DECODERS.get(encoding.toLowerCase());
  const takesScript =
    wantsDocument(request) &&
    request.method !== 'HEAD' &&
    ![204, 205, 206, 304].includes(statusCode) &&
    /^text\/html\b(?!.*utf-16)/i.test(type) &&
    !/^attachment/i.test(answer.headers['content-disposition'] ?? '') &&
    (decoder !== undefined || encoding === 'identity');
  const steps: Transform[] = [];
  if (takesScript) {
    delete headers['content-length'];
    delete headers['content-encoding'];
    if (decoder) steps.push(decoder());
    steps.push(addScript(`<script src="${SCRIPT_PATH}" nonce="${nonce}"></script>`));
  }
  // A stream of events may send nothing for long.
  response.writeHead(statusCode, headers).flushHeaders();
  pipeline([answer, ...steps, response], () => {});
}

export function forwardUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer, target: Target): void {
  const { agents, view, identityHeaders } = target;
  // After any other upgrade, such as to HTTP/2, requests would pass unread.
  if (request.headers.upgrade?.toLowerCase() !== 'websocket') {
    refuseUpgrade(socket, 400);
    return;
  }
  const upgrading = { connection: 'Upgrade', upgrade: 'websocket' };
  const headers = { ...headersForApp(request.headers, view, identityHeaders), ...upgrading };
  const outgoing = send({ agent: agents.fresh, path: request.url, headers });
  outgoing.on('error', () => refuseUpgrade(socket, 502));
  outgoing.on('response', ({ statusCode = 502 }) => refuseUpgrade(socket, statusCode));
  outgoing.on('upgrade', (answer, app, first) => {
    socket.write(switching({ ...headersForBrowser(answer.headers, view).headers, ...upgrading }), 'latin1');
    socket.write(first);
    if (head.length > 0) app.write(head);
    pipeline(socket, app, () => app.destroy());
    pipeline(app, socket, () => socket.destroy());
  });
  socket.once('close', () => outgoing.destroy());
  outgoing.end();
}

function switching(headers: OutgoingHttpHeaders): string {
  const lines = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value) => `${name}: ${value}`),
  );
  return ['HTTP/1.1 101 Switching Protocols', ...lines, '', ''].join('\r\n');
}
