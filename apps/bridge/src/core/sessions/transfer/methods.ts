import { noSuchSession } from '@flybridge/protocol';
import type { TRANSFER_METHODS } from '@flybridge/protocol/methods';
import type { Handlers } from '../../journal/handlers.ts';
import type { Subscriptions } from '../../journal/subscriptions.ts';
import { exportJson } from './export-json.ts';
import { exportMarkdown } from './export-markdown.ts';
import { type ImportContext, importSession } from './import-session.ts';

const EXPORTS = { json: exportJson, markdown: exportMarkdown };

export function transferMethods(context: ImportContext): Handlers<typeof TRANSFER_METHODS> {
  const { store } = context;
  /** One for each connection. */
  const exports = new WeakMap<Subscriptions, AsyncGenerator<string>>();
  return {
    'sessions.importFile': ({ bytes, ...chosen }) => importSession(context, bytes, chosen),
    async 'export.open'({ sessionId, format }, { subscriptions }) {
      const stored = await store.session(sessionId);
      if (!stored) throw noSuchSession();
      exports.set(subscriptions, EXPORTS[format](store, stored.state));
    },
    'export.read': async (_, { subscriptions }) => (await exports.get(subscriptions)?.next())?.value ?? null,
  };
}
