import { expect, test } from 'vitest';
import { MAX_LOG_WEIGHT } from './wire-log.ts';
import { MAX_TOTAL_WEIGHT, WireLogs } from './wire-logs.ts';

const start = { parties: ['Flybridge', 'Agent'], tick: 0, ended: false };
const write = (log, text) => log.add(start, 'stderr', 1, { text, size: text.length, masked: false, cut: undefined });
const LINE = 'x'.repeat(10_000);

test('fifty floods stay within the limit of all logs, and cost a quiet log nothing', () => {
  const logs = new WireLogs();
  const quiet = logs.of('quiet');
  write(quiet, 'Out of memory');
  const busy = Array.from({ length: 50 }, (_, at) => logs.of(`busy${at}`));
  for (let round = 0; round < 300; round++) for (const log of busy) write(log, LINE);
  expect(busy.reduce((sum, { weight }) => sum + weight, 0)).toBeLessThanOrEqual(MAX_TOTAL_WEIGHT);
  for (const { lines, dropped } of busy) expect([lines.length + dropped, lines.length > 30]).toEqual([300, true]);
  expect(quiet.lines.map(({ text }) => text)).toEqual(['Out of memory']);
});

test('a forgotten log makes room for the others', () => {
  const logs = new WireLogs();
  for (let round = 0; round < 10; round++) {
    const log = logs.of('one');
    while (log.weight < MAX_LOG_WEIGHT * 0.9 && log.dropped === 0) write(log, LINE);
    expect(log.dropped).toBe(0);
    logs.forget('one');
  }
});
