import { APP_FILES } from './assets.ts';
import { FILE_ROUTES } from './file-routes.ts';
import { OPERATION_ROUTES } from './operation-routes.ts';
import type { Route } from './route.ts';
import { SIGN_IN_ROUTES } from './sign-in-routes.ts';
import { TRANSFER_ROUTES } from './transfer-routes.ts';

const PAGES = [
  '/',
  '/sessions/:id',
  '/sessions/:id/beside/:other',
  '/overview',
  '/usage',
  '/schedules',
  '/races/:id',
  '/replays/:id',
  '/shared/:id',
  '/settings',
  '/settings/:page',
];

/** Every HTTP route, with who may use it. */
export const ROUTES: readonly Route[] = [
  ...SIGN_IN_ROUTES,
  ...OPERATION_ROUTES,
  ...TRANSFER_ROUTES,
  ...FILE_ROUTES,
  {
    method: 'GET',
    path: '/assets/:name',
    access: 'public',
    handle: (c, { assets }) => assets.asset(c, c.req.param('name') ?? ''),
  },
  ...APP_FILES.map(
    (name): Route => ({
      method: 'GET',
      path: `/${name}`,
      access: 'public',
      handle: (c, { assets }) => assets.appFile(c, name),
    }),
  ),
  ...PAGES.map(
    (path): Route => ({ method: 'GET', path, access: 'public', handle: (c, { assets }) => assets.document(c) }),
  ),
];

export const SOCKET_PATH = '/api/socket';
