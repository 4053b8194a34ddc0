import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { installation } from '../../platform/installation.ts';
import { refuseUpgrade } from '../refuse-upgrade.ts';
import type { App, Visit } from './app.ts';
import { forwardRequest, forwardUpgrade, type Target } from './forward.ts';
import { SCRIPT_PATH } from './headers.ts';
import { sendPage } from './pages.ts';

/** All that is served on a preview's origin. None of the bridge's other routes is. */

export const ENTRY_PATH = '/__flybridge/enter';
const ENTERED_PATH = '/__flybridge/entered';

const SIGNED_OUT = 'This preview is private. Open it from the Preview tab of its session in Flybridge.';

type Handler = (request: IncomingMessage, response: ServerResponse, target: Target) => void | Promise<void>;

const sayEntered: Handler = (_, response) => sendPage(response, 200, 'entered', '');

/** Each needs a pass, and so does every other path, which is the app's. */
export const PREVIEW_ROUTES: ReadonlyMap<string, Handler> = new Map<string, Handler>([
  [ENTRY_PATH, sayEntered],
  [ENTERED_PATH, sayEntered],
  [
    SCRIPT_PATH,
    async (_, response, { view: { pageOrigin, isCrossSite, port } }) => {
      const script = await readFile(installation.frameScript, 'utf8');
      response.writeHead(200, { 'Content-Type': 'text/javascript; charset=utf-8', 'Cache-Control': 'no-store' });
      response.end(`((SETTINGS)=>{${script}\n})(${JSON.stringify({ pageOrigin, isCrossSite, port })})`);
    },
  ],
]);

/** The one guard before an app. Returns the visit, or the status with which the request is refused. */
function admit(app: App | undefined, request: IncomingMessage): Visit | number {
  const visit = app?.visitOf(request);
  if (!visit) return 401;
  if (!request.url?.startsWith('/')) return 400;
  // The browser also sends the pass with what other pages ask for. They may link to the app, and no more.
  const { origin, 'sec-fetch-site': from, 'sec-fetch-mode': mode } = request.headers;
  if (from === 'same-origin' || origin === visit.view.origin) return visit;
  const isLink = request.method === 'GET' && mode === 'navigate';
  return isLink || (origin === undefined && (from === undefined || from === 'none')) ? visit : 403;
}

export async function serveRequest(
  app: App | undefined,
  request: IncomingMessage,
  response: ServerResponse,
  identityHeaders: string[],
): Promise<void> {
  const [path = '', query] = (request.url ?? '').split('?');
  const pass = path === ENTRY_PATH && app?.redeem(new URLSearchParams(query).get('ticket') ?? '');
  // The next request shows whether the browser has kept the pass.
  if (pass)
    return void response
      .writeHead(303, { 'Set-Cookie': pass, Location: ENTERED_PATH, 'Cache-Control': 'no-store' })
      .end();
  const visit = admit(app, request);
  if (typeof visit === 'number' || !app) {
    const text = visit === 401 ? SIGNED_OUT : 'This preview takes requests only from its own pages.';
    return sendPage(response, Number(visit), 'refused', text);
  }
  app.track(response, visit);
  await (PREVIEW_ROUTES.get(path) ?? forwardRequest)(request, response, {
    agents: app.agents,
    view: visit.view,
    identityHeaders,
  });
}

export function serveUpgrade(
  app: App | undefined,
  [request, socket, head]: [IncomingMessage, Duplex, Buffer],
  identityHeaders: string[],
): void {
  socket.on('error', () => socket.destroy());
  const visit = admit(app, request);
  if (typeof visit === 'number' || !app) {
    refuseUpgrade(socket, Number(visit));
    return;
  }
  app.track(socket, visit);
  forwardUpgrade(request, socket, head, { agents: app.agents, view: visit.view, identityHeaders });
}
