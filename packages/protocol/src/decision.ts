import type { Decision } from './entry.ts';
import { describeRule, SCOPE_NAMES } from './rules.ts';

/** Who decided what, as one sentence. */
export function describeDecision({ name, by }: Decision, user = 'You'): string {
  if (by.kind === 'nobody') return 'The request was cancelled before it had an answer';
  if (by.kind === 'user') return `${user} chose “${name}”${by.device ? `, in ${by.device}` : ''}`;
  return `By a rule: ${describeRule(by.rule)} ${SCOPE_NAMES[by.rule.scope.in]}`;
}
