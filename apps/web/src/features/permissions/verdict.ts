import type { BridgeSocket } from '@flybridge/client';
import type { ToolEntry } from '@flybridge/protocol';

/**
 * Why an answer did not count, going by the decisions that its call has gained since it was shown. `chosen` is the
 * option's name. Without it the answer was a new rule, which may still be on its way to deciding.
 */
export async function verdictOn(
  socket: BridgeSocket,
  sessionId: string,
  entryId: ToolEntry['id'],
  shown: ToolEntry | undefined,
  chosen?: string,
): Promise<string | undefined> {
  const call = await socket.request('entry.get', { sessionId, entryId });
  const since = shown?.decisions?.at(-1)?.at ?? 0;
  const decisions = (call.kind === 'tool' && call.decisions?.filter(({ at }) => at > since)) || [];
  if (decisions.some(({ name, by }) => (chosen === undefined ? by.kind === 'rule' : name === chosen))) return undefined;
  const [first] = decisions;
  if (first?.by.kind === 'user') return `Already answered on another page: “${first.name}”.`;
  if (first?.by.kind === 'rule') return `Already answered by a rule: “${first.name}”.`;
  return first || chosen !== undefined ? 'The request had already been closed.' : undefined;
}
