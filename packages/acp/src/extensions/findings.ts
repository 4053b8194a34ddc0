import type { Finding } from '@flybridge/protocol';
import * as z from 'zod';
import { listOf, maybe, shortText } from '../common/lenient.ts';
import { isRecord } from '../rpc/message.ts';

/** More than anyone reads of one review. The raw input keeps the rest. */
const MAX_FINDINGS = 100;

const findings = listOf(
  z
    .object({
      file: z.string().min(1).max(4_096),
      line: maybe(z.int().positive()),
      summary: shortText(1_000),
      failure_scenario: maybe(shortText(2_000)),
    })
    .transform(
      ({ file, line, summary, failure_scenario }): Finding => ({ path: file, line, summary, detail: failure_scenario }),
    ),
  MAX_FINDINGS,
);

/** The results of a code review, which Claude reports as the input of a call. */
export function findingsIn(input: unknown): Finding[] | undefined {
  const found = isRecord(input) && Array.isArray(input.findings) ? findings.parse(input.findings) : [];
  return found.length > 0 ? found : undefined;
}
