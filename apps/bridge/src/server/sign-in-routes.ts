import type { OidcFailure, WaysIn } from '@flybridge/protocol';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { log } from '../platform/log.ts';
import { newToken } from '../platform/tokens.ts';
import { nameOf } from './access/allow-list.ts';
import type { Checks } from './access/oidc.ts';
import { causeOf, whyNotAllowed } from './access/oidc-refusal.ts';
import type { Admission } from './access/tickets.ts';
import { bearerOf } from './gate.ts';
import type { Route, RouteContext, RouteScope } from './route.ts';

/** The longest that browsers allow. */
const MAX_COOKIE_SECONDS = 400 * 24 * 60 * 60;
/** Time to type a password and find a second factor. */
const FLOW_SECONDS = 10 * 60;
/** Time for the page to load on a slow link. */
const TICKET_MS = 2 * 60_000;
const CALLBACK = 'auth/callback';
/** A path within the page, which can't lead to another site. */
const OWN_PATH = /^(\w+(\/\w+)?)?$/;

async function signIn(c: RouteContext, { services: { access }, gate, site }: RouteScope): Promise<Response> {
  const request = c.env.incoming;
  const token = bearerOf(request);
  const vouched = gate.proxies.identityOf(request);
  const identity = typeof vouched === 'string' ? undefined : vouched;
  // Some proxies put a token of their own into the header.
  const admission: Admission | undefined =
    (token && access.redeem(token)) ||
    (identity && access.allows(identity) ? { via: 'proxy', identity, vouched: true } : undefined);
  if (!admission) {
    const error = identity
      ? `${nameOf(identity)} is not on this bridge’s allow-list.`
      : token || !gate.proxies.vouch
        ? 'That link is not this bridge’s, or has been used or has expired.'
        : String(vouched);
    await gate.refuse(request, error, identity && nameOf(identity));
    return c.json({ error }, 401);
  }
  const { cookie, key, device } = await access.signIn(admission, gate.visitorOf(request), gate.cookieOf(request));
  setCookie(c, access.cookieName, cookie, {
    httpOnly: true,
    sameSite: 'Strict',
    secure: c.req.header('Origin')?.startsWith('https:'),
    path: site.basePath,
    maxAge: Math.min(MAX_COOKIE_SECONDS, Math.ceil((device.expiresAt - Date.now()) / 1000)),
  });
  return c.json({ key });
}

/** A flow's cookie is its random start, its time and the path to return to. All else is derived, so nothing is kept for strangers. */
function checksOf({ services: { access } }: RouteScope, flow: string): Checks {
  return {
    state: access.sign('state', flow),
    nonce: access.sign('nonce', flow),
    verifier: access.sign('verifier', flow),
  };
}

function flowCookie({ services }: RouteScope): string {
  return `${services.access.cookieName}-flow`;
}

function backToPage(
  c: RouteContext,
  { site }: RouteScope,
  path: string,
  outcome: { token: string } | { error: OidcFailure },
): Response {
  return c.redirect(`${site.basePath}${OWN_PATH.test(path) ? path : ''}#${new URLSearchParams(outcome)}`);
}

async function startFlow(c: RouteContext, scope: RouteScope): Promise<Response> {
  const { oidc, site } = scope;
  if (!oidc) return c.notFound();
  const next = c.req.query('next') ?? '';
  const flow = [newToken(), Date.now(), OWN_PATH.test(next) ? next : ''].join('.');
  try {
    const url = await oidc.authorizationUrl(site.url + CALLBACK, checksOf(scope, flow));
    // Lax, since the provider's redirect comes from another site.
    setCookie(c, flowCookie(scope), flow, {
      httpOnly: true,
      sameSite: 'Lax',
      secure: site.url.startsWith('https:'),
      path: site.basePath,
      maxAge: FLOW_SECONDS,
    });
    return c.redirect(url.href);
  } catch (error) {
    log.warn(`Can't reach the OpenID provider ${oidc.host}: ${causeOf(error)}`);
    return backToPage(c, scope, next, { error: 'provider' });
  }
}

/** Ends in a ticket, which the page exchanges like a link. A cookie alone never yields the key. */
async function endFlow(c: RouteContext, scope: RouteScope): Promise<Response> {
  const {
    oidc,
    site,
    gate,
    services: { access },
  } = scope;
  if (!oidc) return c.notFound();
  const flow = getCookie(c, flowCookie(scope)) ?? '';
  const [, startedAt, next = ''] = flow.split('.');
  const checks = checksOf(scope, flow);
  const fail = async (error: OidcFailure, reason: string, user?: string): Promise<Response> => {
    await gate.refuse(c.env.incoming, reason, user);
    return backToPage(c, scope, next, { error });
  };
  // Any site can make a browser ask for this, so it must not count against the user.
  if (!flow) return backToPage(c, scope, '', { error: 'expired' });
  if (!(Date.now() - Number(startedAt) < FLOW_SECONDS * 1000) || c.req.query('state') !== checks.state)
    return fail('expired', 'The provider’s answer is not for a sign-in that this browser has open.');
  deleteCookie(c, flowCookie(scope), { path: site.basePath });

  const account = await oidc
    .accountFrom(new URL(site.url + CALLBACK + new URL(c.req.url).search), checks)
    .catch(causeOf);
  if (typeof account === 'string') return fail('refused', `The provider’s answer was not accepted: ${account}`);
  const { identity } = account;
  if (!access.allows(identity)) {
    const { failure, reason } = whyNotAllowed(account, access.allowList);
    return fail(failure, reason, nameOf(identity));
  }
  return backToPage(c, scope, next, { token: access.issueTicket({ via: 'oidc', identity }, TICKET_MS) });
}

export const SIGN_IN_ROUTES: Route[] = [
  {
    method: 'GET',
    path: '/api/sign-in',
    access: 'public',
    handle: (c, { oidc, gate }) => c.json({ oidc: oidc?.host ?? null, proxy: gate.proxies.vouch } satisfies WaysIn),
  },
  { method: 'POST', path: '/api/sign-in', access: 'sign-in', handle: signIn },
  { method: 'GET', path: '/auth/start', access: 'sign-in', handle: startFlow },
  { method: 'GET', path: `/${CALLBACK}`, access: 'sign-in', handle: endFlow },
  // A browser doesn't tell a page why its socket was refused, so the page asks here.
  { method: 'GET', path: '/api/signed-in', access: 'viewer', handle: (c) => c.body(null, 204) },
];
