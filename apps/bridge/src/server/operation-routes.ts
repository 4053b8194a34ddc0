import { Refusal } from '@flybridge/protocol';
import * as z from 'zod';
import { log } from '../log.ts';
import type { Route } from './route.ts';

/** Room for a path and a command line. */
const MAX_OPEN_BYTES = 64 * 1024;

const openRequest = z.object({ folder: z.string(), cwd: z.string(), agent: z.string().optional() });
export type OpenRequest = z.infer<typeof openRequest>;

/** For probes, scrapers and the `flybridge` command. */
export const OPERATION_ROUTES: Route[] = [
  { method: 'GET', path: '/healthz', access: 'probe', handle: (c) => c.text('ok\n') },
  {
    method: 'GET',
    path: '/readyz',
    access: 'probe',
    // A full disk does not count: the page is where the user learns of it, and deletes sessions.
    async handle(c, { bridge }) {
      const ready =
        !bridge.closing.aborted &&
        (await bridge.store.recall('').then(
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
    async handle(c, { bridge }) {
      const registry = (await import('./metrics.ts')).metricsOf(bridge);
      return c.body(await registry.metrics(), 200, { 'Content-Type': registry.contentType });
    },
  },
  {
    method: 'POST',
    path: '/api/open',
    access: 'secret',
    maxBodyBytes: MAX_OPEN_BYTES,
    async handle(c, { bridge }) {
      const request = openRequest.safeParse(await c.req.json().catch(() => undefined));
      if (!request.success) throw new Refusal('invalid', z.prettifyError(request.error));
      const { folder, cwd, agent } = request.data;
      return c.json(await bridge.open(folder, agent, cwd));
    },
  },
  {
    method: 'POST',
    path: '/api/ticket',
    access: 'secret',
    handle: (c, { bridge }) => c.json({ ticket: bridge.access.browserTicket() }),
  },
  {
    method: 'POST',
    path: '/api/rotate-secret',
    access: 'secret',
    async handle(c, { bridge, gate }) {
      await bridge.access.rotateSecret({ address: gate.visitorOf(c.env.incoming).address });
      log.info('The secret has been rotated');
      return c.json({});
    },
  },
];
