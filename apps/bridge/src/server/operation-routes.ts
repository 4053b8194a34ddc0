import { log } from '../platform/log.ts';
import { metricsOf } from './metrics.ts';
import type { Route } from './route.ts';

/** Room for a path and a command line. */
const MAX_OPEN_BYTES = 64 * 1024;

/** For probes, scrapers and the `flybridge` command. */
export const OPERATION_ROUTES: Route[] = [
  { method: 'GET', path: '/healthz', access: 'probe', handle: (c) => c.text('ok\n') },
  {
    method: 'GET',
    path: '/readyz',
    access: 'probe',
    // A full disk does not count: the page is where the user learns of it, and deletes sessions.
    async handle(c, { services, call }) {
      const ready =
        !services.closing.aborted &&
        (await call('bridge.ready', {}).then(
          () => true,
          () => false,
        ));
      return ready ? c.text('ready\n') : c.text('not ready\n', 503);
    },
  },
  {
    method: 'GET',
    path: '/metrics',
    access: 'metrics',
    async handle(c, { services }) {
      const registry = metricsOf(services);
      return c.body(await registry.metrics(), 200, { 'Content-Type': registry.contentType });
    },
  },
  {
    method: 'POST',
    path: '/api/open',
    access: 'secret',
    maxBodyBytes: MAX_OPEN_BYTES,
    async handle(c, { call }) {
      const opened = await call('bridge.open', await c.req.json().catch(() => undefined));
      // Whoever has asked for a bridge expects it to stay.
      await call('bridge.keep', {});
      return c.json(opened);
    },
  },
  {
    method: 'POST',
    path: '/api/listen',
    access: 'secret',
    async handle(c, { openPort }) {
      await openPort(Number(c.req.query('port') ?? 0));
      return c.json({});
    },
  },
  {
    method: 'POST',
    path: '/api/stop',
    access: 'secret',
    handle(c, { call }) {
      c.env.outgoing.once('close', () => void call('bridge.stop', {}));
      return c.json({});
    },
  },
  {
    method: 'POST',
    path: '/api/ticket',
    access: 'secret',
    handle: (c, { services }) => c.json({ ticket: services.access.browserTicket() }),
  },
  {
    method: 'POST',
    path: '/api/rotate-secret',
    access: 'secret',
    async handle(c, { services, gate }) {
      await services.access.rotateSecret({ address: gate.visitorOf(c.env.incoming).address });
      log.info('The secret has been rotated');
      return c.json({});
    },
  },
];
