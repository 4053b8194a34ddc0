import type { Terminal } from '@xterm/xterm';
import { codeFontSize } from '../../ui/theme.ts';

/** xterm itself scrolls only by wheel. At either end of its buffer, a swipe goes on to the page. */
export function scrollByTouch(element: HTMLElement, terminal: Terminal, signal: AbortSignal): void {
  let lastY = 0;
  const onTouch = (event: TouchEvent): void => {
    const { clientX = 0, clientY: y = lastY } = event.touches[0] ?? {};
    if (event.type === 'touchstart') lastY = y;
    const { type, viewportY, baseY } = terminal.buffer.active;
    const isProgram =
      !terminal.options.disableStdin && (type === 'alternate' || terminal.modes.mouseTrackingMode !== 'none');
    if (y === lastY || !event.cancelable || (!isProgram && viewportY === (y > lastY ? 0 : baseY))) return;
    event.preventDefault();
    const lines = Math.trunc((lastY - y) / codeFontSize());
    if (lines !== 0) lastY = y;
    if (isProgram) turnWheel(terminal, lines, { clientX, clientY: y });
    else terminal.scrollLines(lines);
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

/** xterm sends a full-screen program each step as a mouse report if it has asked for those, and else as an arrow key. */
function turnWheel({ element }: Terminal, lines: number, at: Pick<WheelEventInit, 'clientX' | 'clientY'>): void {
  const step = { ...at, deltaY: Math.sign(lines), deltaMode: WheelEvent.DOM_DELTA_LINE, cancelable: true };
  for (let left = Math.abs(lines); left > 0; left--) element?.dispatchEvent(new WheelEvent('wheel', step));
}
