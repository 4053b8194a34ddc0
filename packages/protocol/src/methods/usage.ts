import * as z from 'zod';
import { number, shapeOf, text } from '../shapes/parts.ts';
import { MAX_USAGE_PERIODS, type UsageGroup } from '../usage.ts';
import { repeatable } from './declare.ts';
import { count } from './params.ts';

const measured = z.object({ value: number.nullable(), turns: number });

const usageGroup = shapeOf<UsageGroup>({
  // The bridge sets it, whatever a core says.
  machine: text.optional(),
  period: count.max(MAX_USAGE_PERIODS),
  project: text,
  agent: text,
  model: text.nullable(),
  currency: text.nullable(),
  turns: number,
  earlierSessions: number,
  tokens: measured,
  cost: measured,
  time: measured,
});

export const USAGE_METHODS = {
  /**
   * Sums the turns that began in each period, which lasts from one boundary to the next. The caller gives the boundaries, so
   * that a day is a day where the reader is.
   */
  'usage.report': repeatable({
    params: z.strictObject({
      boundaries: z
        .array(count)
        .min(2, 'A period needs two boundaries')
        .max(MAX_USAGE_PERIODS + 1, `A report can have at most ${MAX_USAGE_PERIODS} periods`)
        .refine(
          (all) => all.every((at, index) => at > (all[index - 1] ?? -1)),
          'The boundaries must be in ascending order',
        ),
    }),
    result: z.array(usageGroup),
    access: 'device',
  }),
};
