import type { Terminal } from '@xterm/xterm';
import { type Findable, rangeAt } from '../findable.ts';

interface BufferText {
  text: string;
  /** Where each row of the buffer starts in the text. */
  starts: number[];
}

export function usedLines({ buffer: { active } }: Terminal): number {
  let lines = active.length;
  while (
    lines > 0 &&
    !active
      .getLine(lines - 1)
      ?.translateToString(true)
      .trim()
  )
    lines--;
  return lines;
}

function readBuffer(terminal: Terminal): BufferText {
  const starts: number[] = [];
  let text = '';
  for (let row = 0, rows = usedLines(terminal); row < rows; row++) {
    const line = terminal.buffer.active.getLine(row);
    if (row > 0 && !line?.isWrapped) text += '\n';
    starts.push(text.length);
    text += line?.translateToString(true) ?? '';
  }
  return { text, starts };
}

/** All that a terminal holds as plain text, and where a stretch of that is drawn. */
export function textOf(terminal: Terminal): Omit<Findable, 'loading'> {
  let kept: BufferText | undefined;
  const forget = (): void => {
    kept = undefined;
  };
  terminal.onWriteParsed(forget);
  terminal.onResize(forget);
  const read = (): BufferText => {
    kept ??= readBuffer(terminal);
    return kept;
  };
  const rowAt = (offset: number): number => read().starts.findLastIndex((start) => start <= offset);
  return {
    text: () => read().text,
    reveal([from]) {
      const row = rowAt(from);
      const { viewportY } = terminal.buffer.active;
      if (row < viewportY || row >= viewportY + terminal.rows)
        terminal.scrollToLine(Math.max(0, row - Math.floor(terminal.rows / 2)));
    },
    ranges([from, to]) {
      const drawn = [...(terminal.element?.querySelector('.xterm-rows')?.children ?? [])];
      return drawn.flatMap((element, index) => {
        const start = read().starts[terminal.buffer.active.viewportY + index];
        return start === undefined ? [] : rangeAt(element, [Math.max(0, from - start), to - start]);
      });
    },
  };
}
