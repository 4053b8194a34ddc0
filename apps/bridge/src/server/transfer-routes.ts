import { MAX_IMPORT_BYTES, Refusal } from '@flybridge/protocol';
import { agentInFolder } from '@flybridge/protocol/methods';
import { Hono } from 'hono';
import type { Bridge } from '../bridge.ts';
import { exportJson } from '../transfer/export-json.ts';
import { exportMarkdown } from '../transfer/export-markdown.ts';
import { importSession } from '../transfer/import-session.ts';
import { limitBody } from './limit-body.ts';

const EXPORTS = {
  json: { write: exportJson, type: 'application/json' },
  markdown: { write: exportMarkdown, type: 'text/markdown; charset=utf-8' },
};

/** Whole sessions travel over HTTP, so that a large one holds up nothing on the socket. */
export function transferRoutes(bridge: Bridge): Hono {
  const { store } = bridge;
  const routes = new Hono();
  for (const [format, { write, type }] of Object.entries(EXPORTS)) {
    routes.get(`/:id/export/${format}`, async (c) => {
      const stored = await store.session(c.req.param('id'));
      if (!stored) throw new Refusal('not-found', 'There is no such session on this bridge.');
      return c.body(streamOf(write(store, stored.state)), 200, {
        'Content-Type': type,
        'Content-Disposition': 'attachment',
      });
    });
  }
  routes.post('/import', limitBody(MAX_IMPORT_BYTES), async (c) => {
    const chosen = agentInFolder.safeParse(c.req.query());
    if (!chosen.success)
      throw new Refusal('invalid', 'An import needs an agentId and a folder, for where its own are missing.');
    return c.json({ sessionId: await importSession(bridge, await c.req.arrayBuffer(), chosen.data) });
  });
  return routes;
}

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
