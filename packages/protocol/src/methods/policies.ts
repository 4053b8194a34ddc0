import type { OutboxPolicy } from './declare.ts';
import { METHODS, type Method } from './table.ts';

/** What a client needs of the table: for each command, how long it may wait. A method that is absent is repeatable. */
export type CommandPolicies = Partial<Record<Method, OutboxPolicy>>;

export const COMMAND_POLICIES: CommandPolicies = Object.fromEntries(
  Object.entries(METHODS).flatMap(([name, method]) => (method.repeatable ? [] : [[name, method.outbox]])),
);
