import * as z from 'zod';
import type { LogExchange, LogLine, LogPage, LogRow, Verdict } from '../inspector.ts';
import { entryId } from '../methods/params.ts';
import { flag, number, shapeOf, text, texts, time } from './parts.ts';

const row = shapeOf<LogRow>({
  seq: number,
  at: time,
  kind: z.enum(['request', 'notification', 'result', 'error', 'stderr', 'noise', 'start', 'end']),
  parties: texts,
  from: number,
  to: number,
  method: text.optional(),
  id: text.optional(),
  gist: text,
  size: number,
  outcome: z.enum(['open', 'answered', 'failed', 'unanswered']).optional(),
  latencyMs: number.optional(),
  partner: number.optional(),
  entryId: entryId.optional(),
  violations: number.optional(),
  delivery: flag.optional(),
  changed: flag.optional(),
  byHand: z.enum(['sent', 'cancelled']).optional(),
});

export const logPage = shapeOf<LogPage>({
  rows: z.array(row),
  offset: number,
  matching: number,
  total: number,
  dropped: number,
  lastSeq: number,
  parties: texts,
});

export const verdict = shapeOf<Verdict>({
  stability: z.enum(['stable', 'unstable', 'extension', 'older', 'unknown', 'unchecked']),
  version: z.literal([1, 2]),
  definition: text.optional(),
  note: text.optional(),
  violations: z.array(z.object({ path: z.array(text.or(number)), problem: text })),
});

const lines = z.array(
  shapeOf<LogLine>({ row, text, masked: flag, cut: flag, wrapped: flag, verdict: verdict.optional() }),
);

export const logExchange = shapeOf<LogExchange>({ lines, partner: lines });
