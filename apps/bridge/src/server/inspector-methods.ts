import { performance } from 'node:perf_hooks';
import { Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import { HandWritten, parseParams } from '../inspector/hand-written.ts';
import { Inspector } from '../inspector/inspector.ts';
import { type Handlers, onSession } from './handlers.ts';
import { watchLog } from './log-watch.ts';

export function inspectorMethods(bridge: Bridge): Handlers<`inspector.${string}`> {
  const inspector = new Inspector();
  const handWritten = new HandWritten();
  const inSession = onSession(bridge.sessions);
  return {
    'inspector.read': async ({ sessionId, filter, place }, { subscriptions }) => {
      const log = bridge.wireLog(sessionId);
      const { signal, onStale } = subscriptions.attachLog(sessionId);
      const { lastSeq: seen } = log;
      const began = performance.eventLoopUtilization();
      if (filter.only === 'problems') await inspector.checkAll(log);
      const page = inspector.page(log, filter, place);
      // Time spent waiting for the check is no cost to the bridge.
      const costMs = performance.eventLoopUtilization(began).active;
      if (!signal.aborted) watchLog({ log, seen, costMs, onStale, signal });
      return page;
    },
    'inspector.detach': ({ sessionId }, { subscriptions }) => subscriptions.detachLog(sessionId),
    'inspector.exchange': ({ sessionId, seq }) => inspector.exchange(bridge.wireLog(sessionId), seq),
    'inspector.target': inSession((session) => session.run?.sessionId ?? null),
    'inspector.check': ({ sessionId, method, params, notification = false }) =>
      inspector.checkRequest(bridge.wireLog(sessionId), method, parseParams(params), notification),
    'inspector.send': inSession(({ run, state }, { method, params, notification }) => {
      if (!run) throw new Refusal('conflict', `${state.agentName} is not running. Start it first.`);
      return handWritten[notification ? 'notify' : 'send'](
        bridge.wireLog(state.id),
        run.connection,
        method,
        parseParams(params),
      );
    }),
    'inspector.cancel': ({ sessionId, seq }) => handWritten.cancel(bridge.wireLog(sessionId), seq),
  };
}
