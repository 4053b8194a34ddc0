import type { Stretch } from '../findable.ts';

export interface LinePlace {
  side: 'before' | 'after';
  /** Counted from 1. */
  line: number;
  /** Within that line. */
  stretch: Stretch;
}

export interface ChangedText {
  text: string;
  placeOf(stretch: Stretch): LinePlace | undefined;
}

/** What the bridge searches of a diff, in its order: the lines that only one side has, each of them once. */
export function changedText({ before, after }: { before: string; after: string }): ChangedText {
  const sides = { before: before.split('\n'), after: after.split('\n') };
  const lines: (Omit<LinePlace, 'stretch'> & { start: number })[] = [];
  let text = '';
  for (const side of ['before', 'after'] as const) {
    const known = new Set(side === 'before' ? sides.after : sides.before);
    for (const [index, content] of sides[side].entries()) {
      if (known.has(content)) continue;
      known.add(content);
      lines.push({ side, line: index + 1, start: text.length });
      text += `${content}\n`;
    }
  }
  return {
    text,
    placeOf([from, to]) {
      const found = lines.findLast(({ start }) => start <= from);
      return found && { ...found, stretch: [from - found.start, to - found.start] };
    },
  };
}
