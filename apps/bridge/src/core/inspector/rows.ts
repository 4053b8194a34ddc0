/** What a page is told of a line. */

import type { LogLine, LogRow } from '@flybridge/protocol';
import { isReply, type Line } from '../agents/wire/line.ts';
import { gistOf } from './gist.ts';

/** Whether a line is the conductor's copy of one that is still in the log. */
export function isDelivery({ seq, reading }: Line): boolean {
  return reading?.twin !== undefined && reading.twin.seq < seq && reading.twin.text !== '';
}

/** A line with its twin, in the order of their travel. */
export function copiesOf(line: Line | undefined): Line[] {
  const copies = [line, line?.reading?.twin].filter((copy) => copy !== undefined);
  return copies.filter((copy) => copy.text !== '' || !copy.reading).sort((a, b) => a.seq - b.seq);
}

export function outcomeOf({ reading, start }: Line): LogRow['outcome'] {
  if (reading?.kind !== 'request') return undefined;
  if (!reading.partner) return start.ended ? 'unanswered' : 'open';
  return reading.partner.reading?.kind === 'error' ? 'failed' : 'answered';
}

/** One that both copies have counts once. */
export function violationsOf({ reading }: Line): number | undefined {
  return (
    reading?.verdict &&
    Math.max(reading.verdict.violations.length, reading.twin?.reading?.verdict?.violations.length ?? 0)
  );
}

export function rowOf(line: Line): LogRow {
  const { seq, at, tick, size, start, source, wire, reading, byHand } = line;
  const common = { seq, at, size, parties: start.parties, gist: gistOf(line) };
  if (!reading)
    return { ...common, kind: source === 'in' || source === 'out' ? 'noise' : source, from: wire, to: wire };
  const { kind, from, to, id, partner, subject, changed } = reading;
  const [partnerRow] = copiesOf(partner);
  // What was sent as `initialize` reaches a proxy as `proxy/initialize`, and its reply is named like the row that it answers.
  const method = (isReply(kind) && partnerRow?.reading?.method) || reading.method;
  return {
    ...common,
    ...{ kind, from, to, method, id, byHand, changed },
    outcome: outcomeOf(line),
    latencyMs: partner && Math.abs(partner.tick - tick),
    partner: partnerRow?.seq,
    entryId: subject.entryId,
    violations: violationsOf(line),
    delivery: isDelivery(line) || undefined,
  };
}

export function wholeOf(line: Line): LogLine {
  const { text, masked, cut, reading } = line;
  const wrapped = reading?.wrapped === true && !isReply(reading.kind);
  return { row: rowOf(line), text, masked, cut: cut !== undefined, wrapped, verdict: reading?.verdict };
}
