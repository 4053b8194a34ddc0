import type { CoreConnection } from '@flybridge/protocol';
import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { Grant } from '../store/grant.ts';
import type { OidcProvider } from './access/oidc.ts';
import type { Assets } from './assets.ts';
import type { Gate } from './gate.ts';
import type { Services } from './services.ts';
import type { Site } from './site.ts';

/** Who may use a route. */
export type RouteAccess =
  /** Anyone, under any host name, since a probe comes by address. */
  | 'probe'
  /** Anyone. It serves no data. */
  | 'public'
  /** Anyone who has not failed too often. The route itself decides. */
  | 'sign-in'
  /** The `flybridge` command, which has read the secret from the data folder. */
  | 'secret'
  /** The holder of the metrics token or of the secret. */
  | 'metrics'
  /** A device, or the holder of a read-only link. */
  | 'viewer'
  | 'device';

export interface RouteEnv {
  Bindings: HttpBindings;
  Variables: { grant: Grant | undefined };
}

export type RouteContext = Context<RouteEnv>;

export interface RouteScope {
  services: Services;
  /** Calls the core as the server itself. */
  call: CoreConnection['call'];
  site: Site;
  gate: Gate;
  assets: Assets;
  oidc: OidcProvider | undefined;
  metricsToken: string | undefined;
  /** Has a headless bridge listen on this port of loopback, or on another if that is taken. */
  openPort(port: number): Promise<void>;
}

export interface Route {
  method: 'GET' | 'POST';
  path: string;
  access: RouteAccess;
  /** Without it, the route reads no body. */
  maxBodyBytes?: number;
  handle(c: RouteContext, scope: RouteScope): Response | Promise<Response>;
}
