import { countOf } from '@flybridge/protocol';
import type { Line } from './line.ts';
import type { WireLog } from './wire-log.ts';

/** Flybridge's own connection and what the components printed, as `--trace-dir` writes it: `t` counts from each start. */
export function exportTrace({ lines, dropped }: WireLog): string {
  const note = `Flybridge: this trace lacks its start. The log had dropped ${countOf(dropped, 'line')}.`;
  return (dropped > 0 ? record(0, 'stderr', JSON.stringify(note)) : '') + lines.map(recordOf).join('');
}

function recordOf({ source, wire, text, tick, start }: Line): string {
  const t = Math.round(tick - start.tick);
  switch (source) {
    case 'in':
    case 'out':
      return wire === 0 ? record(t, source === 'in' ? 'agent' : 'client', text.trim()) : '';
    case 'noise':
    case 'stderr':
      return record(t, source === 'noise' ? 'agent' : 'stderr', JSON.stringify(text));
    case 'start':
    case 'end':
      return '';
  }
}

function record(t: number, from: 'agent' | 'client' | 'stderr', json: string): string {
  return `{"t":${t},"from":"${from}","msg":${json}}\n`;
}
