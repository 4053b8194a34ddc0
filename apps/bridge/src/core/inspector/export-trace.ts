import { countOf } from '@flybridge/protocol';
import type { Line } from '../agents/wire/line.ts';
import { printedLine, traceLine } from '../agents/wire/trace.ts';
import { labelOf } from '../agents/wire/wire-tap.ts';
import type { WireLog } from './wire-log.ts';

/** Flybridge's own connection and what the components printed, as `--trace-dir` writes it: `t` counts from each start. */
export function exportTrace({ lines, dropped }: WireLog): string {
  const note = `Flybridge: this trace lacks its start. The log had dropped ${countOf(dropped, 'line')}.`;
  return (dropped > 0 ? traceLine(0, 'stderr', JSON.stringify(note)) : '') + lines.map(recordOf).join('');
}

function recordOf({ source, wire, text, tick, start }: Line): string {
  const t = Math.round(tick - start.tick);
  switch (source) {
    case 'in':
    case 'out':
      return wire === 0 ? traceLine(t, source === 'in' ? 'agent' : 'client', text) : '';
    case 'noise':
    case 'stderr':
      return printedLine(t, source, labelOf(start.parties.slice(1), wire), text);
    case 'start':
    case 'end':
      return '';
  }
}
