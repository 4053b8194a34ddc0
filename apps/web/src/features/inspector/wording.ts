/** How rows are put into words. */

import { countOf, type LogKind, type LogRow } from '@flybridge/protocol';
import { formatDuration } from '../../ui/time.ts';

export const KIND_NAMES: Record<LogKind, string> = {
  request: 'Request',
  notification: 'Notification',
  result: 'Reply',
  error: 'Error',
  stderr: 'Standard error',
  noise: 'Not a message',
  start: 'Started',
  end: 'Ended',
};

const CLOCK = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

export function clockTime(at: number): string {
  return CLOCK.format(at);
}

/** A proxy often answers in less than a millisecond. */
export function latencyText(milliseconds: number): string {
  return milliseconds < 10 ? `${milliseconds.toFixed(1)} ms` : formatDuration(milliseconds);
}

export function isMessage({ kind }: LogRow): boolean {
  return kind === 'request' || kind === 'notification' || kind === 'result' || kind === 'error';
}

export function isBoundary({ kind }: LogRow): boolean {
  return kind === 'start' || kind === 'end';
}

export function titleOf(row: LogRow): string {
  if (isBoundary(row)) return `${KIND_NAMES[row.kind]}: ${row.gist || row.parties.slice(1).join(' → ')}`;
  return row.method ?? (row.kind === 'stderr' ? 'stderr' : row.kind === 'noise' ? 'stdout' : `id ${row.id}`);
}

export function routeOf(row: LogRow): string {
  const { parties, from, to } = row;
  return isMessage(row) ? `${parties[from]} → ${parties[to]}` : (parties[from] ?? '');
}

export function outcomeText({ outcome, latencyMs, byHand }: LogRow): string | undefined {
  if (latencyMs !== undefined) return latencyText(latencyMs);
  if (outcome === 'unanswered') return 'no reply';
  if (outcome === 'open') return byHand === 'cancelled' ? 'cancelled' : 'pending';
  return undefined;
}

/** All that a row shows by position, shape and colour, for a screen reader. */
export function spokenRow(row: LogRow): string {
  if (isBoundary(row)) return titleOf(row);
  const { kind, parties, from, to, method, gist, violations, outcome, byHand, delivery, changed } = row;
  return [
    `${KIND_NAMES[kind]}${method ? ` ${method}` : ''}`,
    `from ${parties[from]}${isMessage(row) ? ` to ${parties[to]}` : ''}`,
    delivery && 'as delivered',
    changed && 'changed by its sender',
    byHand && 'written by hand',
    outcome === 'failed' && 'failed',
    outcomeText(row),
    violations && countOf(violations, 'violation'),
    gist,
  ]
    .filter(Boolean)
    .join(', ');
}
