import { MAX_UPLOAD_BYTES } from '@flybridge/protocol';
import type { Route, RouteContext } from './route.ts';

/** Never a type that a browser would render: a project's HTML or SVG must not run as this origin. */
const OPAQUE = { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' };

const placeOf = (c: RouteContext): { sessionId: string; path: string } => ({
  sessionId: c.req.param('id') ?? '',
  path: c.req.query('path') ?? '',
});

/** The bytes of a session's files. A read-only link reaches none of them. */
export const FILE_ROUTES: Route[] = [
  {
    method: 'POST',
    path: '/api/sessions/:id/file',
    access: 'device',
    maxBodyBytes: MAX_UPLOAD_BYTES,
    handle: async (c, { call }) =>
      c.json({ path: await call('file.upload', { ...placeOf(c), bytes: new Uint8Array(await c.req.arrayBuffer()) }) }),
  },
  {
    method: 'GET',
    path: '/api/sessions/:id/file',
    access: 'device',
    async handle(c, { services }) {
      const connection = services.core.connect({}, () => {});
      c.env.outgoing.once('close', () => connection.close());
      await connection.call('file.download', placeOf(c));
      // It is read no faster than it is sent.
      const pieces = new ReadableStream<Uint8Array>({
        async pull(controller) {
          const piece = await connection.call('file.downloadMore', {}).catch(() => undefined);
          // A cut connection tells the browser that what it has is not the whole file.
          if (piece === undefined) c.env.outgoing.destroy();
          else if (piece === null) controller.close();
          else controller.enqueue(piece);
        },
      });
      return c.body(pieces, 200, OPAQUE);
    },
  },
  {
    method: 'GET',
    path: '/api/sessions/:id/picture',
    access: 'device',
    handle: async (c, { call }) => c.body(new Uint8Array(await call('file.picture', placeOf(c))), 200, OPAQUE),
  },
];
