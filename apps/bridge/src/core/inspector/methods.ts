import { performance } from 'node:perf_hooks';
import { Refusal } from '@flybridge/protocol';
import type { INSPECTOR_METHODS } from '@flybridge/protocol/methods';
import { type Handlers, onSession } from '../journal/handlers.ts';
import type { Sessions } from '../sessions/sessions.ts';
import { exportTrace } from './export-trace.ts';
import { HandWritten, parseParams } from './hand-written.ts';
import { Inspector } from './inspector.ts';
import { watchLog } from './log-watch.ts';
import type { WireLog } from './wire-log.ts';

/** `logOf` gives a session's log or a replay's. */
export function inspectorMethods(
  sessions: Sessions,
  logOf: (id: string) => WireLog,
): Handlers<typeof INSPECTOR_METHODS> {
  const inspector = new Inspector();
  const handWritten = new HandWritten();
  const on = onSession(sessions);
  return {
    async 'inspector.read'({ sessionId, filter, place }, { subscriptions }) {
      const log = logOf(sessionId);
      const { lastSeq: seen } = log;
      const { signal } = subscriptions.open(`log ${sessionId}`);
      const began = performance.eventLoopUtilization();
      if (filter.only === 'problems') await inspector.checkAll(log);
      const page = inspector.page(log, filter, place);
      // Time spent waiting for the check is no cost to the bridge.
      const costMs = performance.eventLoopUtilization(began).active;
      const onStale = (): void =>
        subscriptions.tell({ type: 'stale', method: 'inspector.read', params: { sessionId } });
      if (!signal.aborted) watchLog({ log, seen, costMs, onStale, signal });
      return page;
    },
    'inspector.detach': ({ sessionId }, { subscriptions }) => subscriptions.end(`log ${sessionId}`),
    'inspector.exchange': ({ sessionId, seq }) => inspector.exchange(logOf(sessionId), seq),
    'inspector.target': on((session) => session.run?.sessionId ?? null),
    'inspector.check': ({ sessionId, method, params, notification = false }) =>
      inspector.checkRequest(logOf(sessionId), method, parseParams(params), notification),
    'inspector.send': on(({ run, state }, { method, params, notification }) => {
      if (!run) throw new Refusal('conflict', `${state.agentName} is not running. Start it first.`);
      return handWritten[notification ? 'notify' : 'send'](
        logOf(state.id),
        run.connection,
        method,
        parseParams(params),
      );
    }),
    'inspector.cancel': ({ sessionId, seq }) => handWritten.cancel(logOf(sessionId), seq),
    'inspector.export': ({ sessionId }) => exportTrace(logOf(sessionId)),
  };
}
