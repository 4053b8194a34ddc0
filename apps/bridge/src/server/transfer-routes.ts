import {
  type CoreConnection,
  MAX_ATTACHMENT_BYTES,
  MAX_IMPORT_BYTES,
  MAX_TRACE_BYTES,
  Refusal,
} from '@flybridge/protocol';
import type { Route, RouteContext } from './route.ts';

/** The longest that file systems allow. */
const MAX_NAME_CHARACTERS = 255;

const EXPORT_TYPES = [
  ['json', 'application/json'],
  ['markdown', 'text/markdown; charset=utf-8'],
] as const;

const bodyOf = async (c: RouteContext): Promise<Uint8Array<ArrayBuffer>> => new Uint8Array(await c.req.arrayBuffer());
const download = (type: string): Record<string, string> => ({
  'Content-Type': type,
  'Content-Disposition': 'attachment',
});

const openingReplay: Omit<Route, 'path' | 'access'> = {
  method: 'POST',
  maxBodyBytes: MAX_TRACE_BYTES,
  async handle(c, { call }) {
    const name = c.req.query('name')?.slice(0, MAX_NAME_CHARACTERS) || 'The trace';
    return c.json({ replayId: await call('replay.open', { name, bytes: await bodyOf(c) }) });
  },
};

/** Attachments, traces and whole sessions travel over HTTP, so that a large one holds up nothing on the socket. */
export const TRANSFER_ROUTES: Route[] = [
  {
    method: 'POST',
    path: '/api/blobs',
    access: 'device',
    maxBodyBytes: MAX_ATTACHMENT_BYTES,
    handle: async (c, { call }) => c.json({ blobId: await call('blobs.add', { bytes: await bodyOf(c) }) }),
  },
  {
    method: 'GET',
    path: '/api/blobs/:id',
    access: 'viewer',
    async handle(c, { call }) {
      const [grant, blobId = ''] = [c.get('grant'), c.req.param('id')];
      const where = grant?.kind === 'share' ? { usedBy: grant.sessionId } : { machine: c.req.query('machine') };
      const bytes = await call('blobs.get', { blobId, ...where });
      // Never a type that a browser would render. The page decides what it is.
      return bytes ? c.body(new Uint8Array(bytes), 200, { 'Content-Type': 'application/octet-stream' }) : c.notFound();
    },
  },
  ...EXPORT_TYPES.map(
    ([format, type]): Route => ({
      method: 'GET',
      path: `/api/sessions/:id/export/${format}`,
      access: 'device',
      async handle(c, { services }) {
        const connection = services.core.connect({}, () => {});
        c.env.outgoing.once('close', () => connection.close());
        await connection.call('export.open', { sessionId: c.req.param('id') ?? '', format });
        return c.body(exportOn(connection), 200, download(type));
      },
    }),
  ),
  {
    method: 'GET',
    path: '/api/sessions/:id/export/trace',
    access: 'device',
    handle: async (c, { call }) =>
      c.body(
        await call('inspector.export', { sessionId: c.req.param('id') ?? '' }),
        200,
        download('application/jsonl'),
      ),
  },
  {
    method: 'POST',
    path: '/api/sessions/import',
    access: 'device',
    maxBodyBytes: MAX_IMPORT_BYTES,
    async handle(c, { call }) {
      const { agentId, folder, machine } = c.req.query();
      if (!agentId || !folder)
        throw new Refusal('invalid', 'An import needs an agentId and a folder, for where its own are missing.');
      return c.json({
        sessionId: await call('sessions.importFile', { agentId, folder, machine, bytes: await bodyOf(c) }),
      });
    },
  },
  { ...openingReplay, path: '/api/replays', access: 'device' },
  // For `flybridge replay`.
  { ...openingReplay, path: '/api/open/replay', access: 'secret' },
];

/** It is read no faster than it is sent. */
function exportOn(connection: CoreConnection): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const piece = await connection.call('export.read', {});
      if (piece === null) controller.close();
      else controller.enqueue(Buffer.from(piece));
    },
  });
}
