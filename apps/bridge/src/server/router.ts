import { Refusal } from '@flybridge/protocol';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { log } from '../platform/log.ts';
import { same } from '../platform/tokens.ts';
import { bearerOf } from './gate.ts';
import { frameSources } from './preview/addresses.ts';
import type { RouteAccess, RouteContext, RouteEnv, RouteScope } from './route.ts';
import { ROUTES } from './routes.ts';

/** Monaco and xterm write style elements, so inline styles are allowed. Only a preview's frame may come from another origin. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "manifest-src 'self'",
  "font-src 'self'",
  // The tab's icon is drawn in the page.
  "img-src 'self' blob: data:",
  'media-src blob:',
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'self'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const SIGNED_OUT = { error: 'Not signed in. Open the link that `flybridge link` prints.' };

/** The answer to a request that may not use a route. */
async function refusal(
  c: RouteContext,
  access: RouteAccess,
  { gate, services, metricsToken }: RouteScope,
): Promise<Response | undefined> {
  const request = c.env.incoming;
  if (access === 'probe') return undefined;
  const foreign = access !== 'metrics' && gate.foreign(request);
  if (foreign) return c.text(foreign, 403);
  if (access === 'public') return undefined;

  if (access === 'viewer' || access === 'device') {
    const grant = gate.grantOf(request);
    c.set('grant', grant);
    if (!grant) return c.json(SIGNED_OUT, 401);
    return access === 'device' && grant.kind !== 'device'
      ? c.json({ error: 'This link is read-only.' }, 403)
      : undefined;
  }

  // First, or a stranger behind the same proxy could keep the owner from rotating the secret.
  const token = bearerOf(request);
  if (access !== 'sign-in' && (services.access.isSecret(token) || (access === 'metrics' && same(token, metricsToken))))
    return undefined;
  const wait = await gate.attempts.waitOf(gate.proxies.addressOf(request));
  if (wait > 0)
    return c.json({ error: `Too many failed attempts. Try again in ${wait} s.` }, 429, { 'Retry-After': String(wait) });
  if (access === 'sign-in') return undefined;
  if (token !== undefined) await gate.refuse(request, `The token for ${c.req.path} is wrong.`);
  return c.json(SIGNED_OUT, 401);
}

export function createRouter(scope: RouteScope): Hono<RouteEnv> {
  const isRoute = (path: string): boolean =>
    ['GET', 'POST'].some((method) => app.router.match(method, path)[0].some(([[, route]]) => route.method !== 'ALL'));
  const app: Hono<RouteEnv> = new Hono({
    getPath: (request) => scope.site.routePath(new URL(request.url).pathname, isRoute),
  });

  app.use((c, next) => {
    const frames = frameSources(scope.gate.proxies.hostOf(c.env.incoming), scope.site);
    c.header('Content-Security-Policy', `${CONTENT_SECURITY_POLICY}; frame-src ${frames}`);
    c.header('X-Content-Type-Options', 'nosniff');
    c.header('Referrer-Policy', 'same-origin');
    // Over plain HTTP on a network a browser sends no Sec-Fetch headers, and takes this one for an error.
    if (c.req.header('Sec-Fetch-Mode') || scope.site.url.startsWith('https:'))
      c.header('Cross-Origin-Opener-Policy', 'same-origin');
    c.header('Cross-Origin-Resource-Policy', 'same-origin');
    c.header('Cache-Control', 'no-store');
    return next();
  });
  for (const { method, path, access, maxBodyBytes: maxSize, handle } of ROUTES) {
    app.on(method, path, async (c, next) => (await refusal(c, access, scope)) ?? next());
    // By its header, before any of it is read.
    if (maxSize)
      app.on(
        method,
        path,
        bodyLimit({ maxSize, onError: (c) => c.json({ error: `The limit is ${maxSize} bytes.` }, 413) }),
      );
    app.on(method, path, (c) => handle(c, scope));
  }
  app.onError((error, c) => {
    if (error instanceof Refusal) return c.json({ error: error.message }, 400);
    log.error(`${c.req.method} ${c.req.path} failed`, error);
    return c.json({ error: 'The bridge failed. Its log has the cause.' }, 500);
  });
  return app;
}
