import { countOf, DEFAULT_ROUNDS, type TaskSpec } from '@flybridge/protocol';
import { Repeat } from 'lucide-react';

/** A task's check and limits, as a form has them. An empty field is no limit. */
export interface TaskForm {
  command: string;
  rounds: string;
  minutes: string;
  cost: string;
}

type Limits = Pick<TaskSpec, 'until' | 'seconds'>;

export function formOf({ until, seconds }: Limits): TaskForm {
  return {
    command: until?.command ?? '',
    rounds: String(until?.rounds ?? DEFAULT_ROUNDS),
    minutes: seconds ? String(seconds / 60) : '',
    cost: String(until?.cost ?? ''),
  };
}

export function limitsOf({ command, rounds, minutes, cost }: TaskForm): Limits {
  const until = { command: command.trim(), rounds: Number(rounds) || DEFAULT_ROUNDS, cost: Number(cost) || undefined };
  return { until: until.command ? until : undefined, seconds: Number(minutes) * 60 || undefined };
}

/** "5 rounds, 30 min" */
export function describeLimits({ until, seconds }: Limits): string {
  const limits = [
    until && countOf(until.rounds, 'round'),
    seconds && `${seconds / 60} min`,
    until?.cost && `cost ${until.cost}`,
  ];
  return limits.filter(Boolean).join(', ');
}

export const ADD_CHECK = { name: 'Until it passes', icon: Repeat };
