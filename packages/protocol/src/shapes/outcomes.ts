import * as z from 'zod';
import type { Failure, TurnOutcome } from '../session.ts';
import type { TaskEnd, TaskResult } from '../task.ts';
import { cost, number, shapeOf, text, texts } from './parts.ts';

export const failure = shapeOf<Failure>({
  kind: z.enum(['missing-command', 'missing-folder', 'start', 'crash', 'sign-in', 'restore', 'prompt', 'storage']),
  message: text,
  advice: text,
  detail: text.optional(),
  command: text.optional(),
});

export const turnOutcome: z.ZodType<TurnOutcome> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('finished') }),
  z.object({ kind: z.literal('stopped') }),
  z.object({ kind: z.literal('cut-short'), stopReason: text }),
  z.object({ kind: z.literal('failed'), failure }),
  z.object({ kind: z.literal('interrupted'), by: z.enum(['restart', 'close', 'shutdown']) }),
]);

export const taskEnd = shapeOf<TaskEnd>({
  outcome: turnOutcome.or(z.object({ kind: z.literal('not-sent') })),
  check: z.enum(['passed', 'failed']).nullable(),
  limit: z.enum(['rounds', 'time', 'cost']).nullable(),
});

export const taskResult = shapeOf<TaskResult>({
  ...taskEnd.fields,
  rounds: number,
  cost: cost.nullable(),
  text,
  changedFiles: texts,
});
