import type { OnMachine } from '@flybridge/protocol';

const FROM_ALL_MACHINES: unknown[] = ['sessions.search', 'usage.report'];

/** A query's key is its name, and then its parameters or a session's id. A session that is not listed may be anywhere. */
export function mayComeFrom(
  machine: string,
  [name, subject]: readonly unknown[],
  listed: (sessionId: string) => OnMachine | undefined,
): boolean {
  const params: OnMachine & { sessionId?: string } =
    typeof subject === 'string' ? { sessionId: subject } : Object(subject);
  if (params.sessionId === undefined) return FROM_ALL_MACHINES.includes(name) || params.machine === machine;
  const session = listed(params.sessionId);
  return !session || session.machine === machine;
}
