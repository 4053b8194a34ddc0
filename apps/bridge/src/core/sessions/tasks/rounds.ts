import type { Cost, ExitStatus, Task, TaskLimit } from '@flybridge/protocol';
import { fencedExcerpt } from '../../../platform/fenced-excerpt.ts';

/** What follows a check that has failed. */

/** About 2,000 tokens. A test runner's summary is at the end of its output. */
export const CHECK_OUTPUT_CHARACTERS = 8_000;

/** The limit that allows no further round, if there is one. */
export function limitReached({ until, seconds, round, since, cost }: Task, now: number): TaskLimit | null {
  if (round >= (until?.rounds ?? 1)) return 'rounds';
  if (until?.cost !== undefined && cost && cost.amount >= until.cost) return 'cost';
  return seconds !== undefined && since !== null && now >= since + seconds * 1000 ? 'time' : null;
}

export function addCost(total: Cost | null, more: Cost | undefined): Cost | null {
  return more ? { ...more, amount: more.amount + (total?.amount ?? 0) } : total;
}

export function failurePrompt(command: string, { exitCode, signal }: ExitStatus, output: string): string {
  return [
    `The check ${signal ? `was ended by ${signal}` : `failed with exit status ${exitCode}`}. Fix the cause, and do not weaken the check.`,
    fencedExcerpt(`$ ${command}\n${output}`, CHECK_OUTPUT_CHARACTERS + command.length, 'end'),
  ].join('\n\n');
}
