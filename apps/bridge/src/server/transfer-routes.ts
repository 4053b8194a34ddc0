import { MAX_ATTACHMENT_BYTES, MAX_IMPORT_BYTES, Refusal } from '@flybridge/protocol';
import { agentInFolder } from '@flybridge/protocol/methods';
import { exportTrace } from '../inspector/export-trace.ts';
import { exportJson } from '../transfer/export-json.ts';
import { exportMarkdown } from '../transfer/export-markdown.ts';
import { importSession } from '../transfer/import-session.ts';
import type { Route } from './route.ts';

const EXPORTS = {
  json: { write: exportJson, type: 'application/json' },
  markdown: { write: exportMarkdown, type: 'text/markdown; charset=utf-8' },
};

/** Attachments and whole sessions travel over HTTP, so that a large one holds up nothing on the socket. */
export const TRANSFER_ROUTES: Route[] = [
  {
    method: 'POST',
    path: '/api/blobs',
    access: 'device',
    maxBodyBytes: MAX_ATTACHMENT_BYTES,
    handle: async (c, { bridge }) =>
      c.json({ blobId: await bridge.store.addBlob(new Uint8Array(await c.req.arrayBuffer())) }),
  },
  {
    method: 'GET',
    path: '/api/blobs/:id',
    access: 'viewer',
    async handle(c, { bridge: { store } }) {
      const [grant, id = ''] = [c.get('grant'), c.req.param('id')];
      const bytes = (grant?.kind !== 'share' || (await store.usesBlob(grant.sessionId, id))) && (await store.blob(id));
      // Never a type that a browser would render. The page decides what it is.
      return bytes ? c.body(new Uint8Array(bytes), 200, { 'Content-Type': 'application/octet-stream' }) : c.notFound();
    },
  },
  ...Object.entries(EXPORTS).map(
    ([format, { write, type }]): Route => ({
      method: 'GET',
      path: `/api/sessions/:id/export/${format}`,
      access: 'device',
      async handle(c, { bridge: { store } }) {
        const stored = await store.session(c.req.param('id') ?? '');
        if (!stored) throw new Refusal('not-found', 'There is no such session on this bridge.');
        return c.body(streamOf(write(store, stored.state)), 200, {
          'Content-Type': type,
          'Content-Disposition': 'attachment',
        });
      },
    }),
  ),
  {
    method: 'GET',
    path: '/api/sessions/:id/export/trace',
    access: 'device',
    handle: (c, { bridge }) =>
      c.body(exportTrace(bridge.wireLog(c.req.param('id') ?? '')), 200, {
        'Content-Type': 'application/jsonl',
        'Content-Disposition': 'attachment',
      }),
  },
  {
    method: 'POST',
    path: '/api/sessions/import',
    access: 'device',
    maxBodyBytes: MAX_IMPORT_BYTES,
    async handle(c, { bridge }) {
      const chosen = agentInFolder.safeParse(c.req.query());
      if (!chosen.success)
        throw new Refusal('invalid', 'An import needs an agentId and a folder, for where its own are missing.');
      return c.json({ sessionId: await importSession(bridge, await c.req.arrayBuffer(), chosen.data) });
    },
  },
];

/** It is read no faster than it is sent. */
function streamOf(pieces: AsyncGenerator<string>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
  });
}
