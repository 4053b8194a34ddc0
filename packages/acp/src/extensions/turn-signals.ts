import * as z from 'zod';
import { maybe } from '../common/lenient.ts';
import type { Handler } from '../rpc/handler-chain.ts';
import { firstOf, onNotification, onRequest } from '../rpc/match.ts';

/** v1 has no word for a turn without a prompt, so agents tell of its start and end in ways of their own. */

export type TurnSignal =
  | 'busy'
  | 'idle'
  /** The agent has reported a turn's cost. `own-turn-ended` also says that no prompt began it. */
  | 'turn-ended'
  | 'own-turn-ended';

const status = z.object({
  _meta: z.object({
    codex: maybe(z.object({ threadStatus: z.object({ type: z.string() }) })),
    piAcp: maybe(z.object({ running: z.boolean() })),
  }),
});

const usageReport = z.object({
  cost: maybe(z.object({})),
  _meta: maybe(z.object({ '_claude/origin': z.object({ kind: z.string() }) })),
});

export function turnSignalIn(update: { sessionUpdate: string }): TurnSignal | undefined {
  if (update.sessionUpdate === 'usage_update') {
    const { cost, _meta: meta } = usageReport.parse(update);
    if (meta) return meta['_claude/origin'].kind === 'human' ? 'turn-ended' : 'own-turn-ended';
    return cost && 'turn-ended';
  }
  if (update.sessionUpdate !== 'session_info_update') return undefined;
  const { codex, piAcp } = status.safeParse(update).data?._meta ?? {};
  const isBusy = codex ? codex.threadStatus.type === 'active' : piAcp?.running;
  return isBusy === undefined ? undefined : isBusy ? 'busy' : 'idle';
}

/** For the signals that are messages of their own. The start of a turn may be a request, which can't be refused here. */
export function turnSignalHandler(take: (signal: TurnSignal) => void): Handler {
  return firstOf(
    onNotification('_qwencode/start_turn', z.unknown(), () => take('busy')),
    onRequest('_qwencode/start_turn', z.unknown(), () => {
      take('busy');
      return { accepted: true };
    }),
    onNotification('_qwencode/end_turn', z.unknown(), () => take('idle')),
  );
}
