import { KEY_HEADER, MAX_ATTACHMENT_BYTES, Refusal } from '@flybridge/protocol';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { z } from 'zod';
import type { Bridge } from '../bridge.ts';
import { installation } from '../installation.ts';
import { log } from '../log.ts';
import { Assets } from './assets.ts';
import type { Credentials } from './credentials.ts';
import { limitBody } from './limit-body.ts';
import type { Site } from './site.ts';
import { transferRoutes } from './transfer-routes.ts';

/** Monaco and xterm write style elements, so inline styles are allowed. Nothing may come from another origin. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "font-src 'self'",
  // The tab's icon is drawn in the page.
  "img-src 'self' blob: data:",
  'media-src blob:',
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'self'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** The longest that browsers allow. */
const COOKIE_SECONDS = 400 * 24 * 60 * 60;
/** Room for a path and a command line. */
const MAX_BODY_BYTES = 64 * 1024;

const openRequest = z.object({ folder: z.string(), cwd: z.string(), agent: z.string().optional() });
export type OpenRequest = z.infer<typeof openRequest>;

export function createRoutes(bridge: Bridge, site: Site, credentials: Credentials): Hono {
  const app = new Hono({ getPath: (request) => site.routePath(new URL(request.url).pathname) });
  const assets = new Assets(installation.page, site.basePath);
  const signedOut = { error: 'Not signed in. Open the link that `flybridge link` prints.' };

  app.use(async (c, next) => {
    c.header('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    c.header('X-Content-Type-Options', 'nosniff');
    c.header('Referrer-Policy', 'same-origin');
    c.header('Cross-Origin-Opener-Policy', 'same-origin');
    c.header('Cross-Origin-Resource-Policy', 'same-origin');
    c.header('Cache-Control', 'no-store');
    const refusal = site.refusal(c.req.header('Host'), c.req.header('Origin'));
    return refusal ? c.text(refusal, 403) : next();
  });
  const bearer = (header: string | undefined): string | undefined => /^Bearer (.+)$/.exec(header ?? '')?.[1];

  app.post('/api/sign-in', (c) => {
    if (!credentials.isSecret(bearer(c.req.header('Authorization')))) return c.json(signedOut, 401);
    const { cookie, key } = credentials.issue(getCookie(c, credentials.cookieName));
    setCookie(c, credentials.cookieName, cookie, {
      httpOnly: true,
      sameSite: 'Strict',
      secure: c.req.header('Origin')?.startsWith('https:'),
      path: site.basePath,
      maxAge: COOKIE_SECONDS,
    });
    return c.json({ key });
  });

  // For `flybridge` run in a second project. It has read the secret from the data folder.
  app.post('/api/open', limitBody(MAX_BODY_BYTES), async (c) => {
    if (!credentials.isSecret(bearer(c.req.header('Authorization')))) return c.json(signedOut, 401);
    const request = openRequest.safeParse(await c.req.json().catch(() => undefined));
    if (!request.success) return c.json({ error: z.prettifyError(request.error) }, 400);
    const { folder, cwd, agent } = request.data;
    return c.json(await bridge.open(folder, agent, cwd));
  });

  app.use('/api/*', async (c, next) =>
    credentials.verify(getCookie(c, credentials.cookieName), c.req.header(KEY_HEADER))
      ? next()
      : c.json(signedOut, 401),
  );
  // A browser doesn't tell a page why its socket was refused, so the page asks here.
  app.get('/api/signed-in', (c) => c.body(null, 204));
  app.post('/api/blobs', limitBody(MAX_ATTACHMENT_BYTES), async (c) =>
    c.json({ blobId: await bridge.store.addBlob(new Uint8Array(await c.req.arrayBuffer())) }),
  );
  app.get('/api/blobs/:id', async (c) => {
    const bytes = await bridge.store.blob(c.req.param('id'));
    // Never a type that a browser would render. The page decides what it is.
    return bytes ? c.body(new Uint8Array(bytes), 200, { 'Content-Type': 'application/octet-stream' }) : c.notFound();
  });

  app.route('/api/sessions', transferRoutes(bridge));

  app.get('/assets/:name', (c) => assets.asset(c, c.req.param('name')));
  app.on('GET', ['/', '/sessions/:id', '/races/:id', '/settings'], (c) => assets.document(c));

  app.onError((error, c) => {
    if (error instanceof Refusal) return c.json({ error: error.message }, 400);
    log.error(`${c.req.method} ${c.req.path} failed`, error);
    return c.json({ error: 'The bridge failed. Its log has the cause.' }, 500);
  });
  return app;
}
