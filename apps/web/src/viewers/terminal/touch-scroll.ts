import type { Terminal } from '@xterm/xterm';
import { CODE_FONT_SIZE } from '../../ui/theme.ts';

/** xterm itself scrolls only by wheel. At either end of its buffer, a swipe goes on to the page. */
export function scrollByTouch(element: HTMLElement, terminal: Terminal, signal: AbortSignal): void {
  let lastY = 0;
  const onTouch = (event: TouchEvent): void => {
    const y = event.touches[0]?.clientY ?? lastY;
    if (event.type === 'touchstart') lastY = y;
    const { viewportY, baseY } = terminal.buffer.active;
    if (y === lastY || !event.cancelable || viewportY === (y > lastY ? 0 : baseY)) return;
    event.preventDefault();
    const lines = Math.trunc((lastY - y) / CODE_FONT_SIZE);
    if (lines !== 0) lastY = y;
    terminal.scrollLines(lines);
  };
  // A row that is redrawn leaves the document, and takes the events of a touch that began on it along.
  element.addEventListener(
    'touchstart',
    (start) => {
      onTouch(start);
      const ended = new AbortController();
      start.target?.addEventListener('touchmove', onTouch as EventListener, { passive: false, signal: ended.signal });
      for (const type of ['touchend', 'touchcancel'])
        start.target?.addEventListener(type, () => ended.abort(), { signal: ended.signal });
    },
    { signal, passive: false },
  );
}
