import type { Method } from '@flybridge/protocol';

/** "2 messages, 1 answer" */
export function describeUnsent(commands: readonly { method: Method }[]): string {
  const counts = new Map<string, number>();
  for (const noun of commands.map(({ method }) => nounFor(method))) counts.set(noun, (counts.get(noun) ?? 0) + 1);
  return [...counts].map(([noun, count]) => `${count} ${noun}${count === 1 ? '' : 's'}`).join(', ');
}

function nounFor(method: Method): string {
  if (method === 'session.prompt' || method === 'race.start') return 'message';
  if (method === 'session.cancel') return 'stop request';
  return method.startsWith('question.') ? 'answer' : 'change';
}
