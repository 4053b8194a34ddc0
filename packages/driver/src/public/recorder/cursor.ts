/**
 * These run in the page, since a screencast has no pointer. They parse no markup and load nothing, which keeps them
 * within any content security policy.
 */

export const CURSOR_ID = 'flybridge-recording-cursor';

export interface Point {
  x: number;
  y: number;
}

export function showCursor({ id, x, y }: Point & { id: string }): void {
  if (document.getElementById(id)) return;
  const cursor = document.createElement('div');
  cursor.id = id;
  cursor.ariaHidden = 'true';
  cursor.style.cssText = `position: fixed; left: 0; top: 0; z-index: 2147483647; pointer-events: none;
    translate: ${x}px ${y}px; filter: drop-shadow(0 1px 2px rgb(0 0 0 / 0.35))`;
  const ring = cursor.appendChild(document.createElement('div'));
  ring.style.cssText = `position: absolute; left: -20px; top: -20px; width: 40px; height: 40px; border-radius: 50%;
    background: rgb(255 170 0 / 0.6); opacity: 0`;
  const svg = 'http://www.w3.org/2000/svg';
  const picture = cursor.appendChild(document.createElementNS(svg, 'svg'));
  picture.style.cssText = 'position: absolute; width: 20px; height: 26px; overflow: visible';
  const arrow = picture.appendChild(document.createElementNS(svg, 'path'));
  arrow.setAttribute('d', 'M0 0V20L5 15.5L8.5 23.5L12 22L8.6 14.3H15Z');
  arrow.style.cssText = 'fill: #111; stroke: #fff; stroke-width: 1.5; stroke-linejoin: round';
  document.documentElement.append(cursor);

  const removed = new AbortController();
  const options = { capture: true, passive: true, signal: removed.signal };
  cursor.addEventListener('remove', () => removed.abort());
  addEventListener('pointermove', (to) => cursor.style.setProperty('translate', `${to.x}px ${to.y}px`), options);
  addEventListener('pointerdown', () => ring.animate({ opacity: [1, 0], scale: [0.4, 1.2] }, 450), options);
}

export function removeCursor(id: string): void {
  const cursor = document.getElementById(id);
  cursor?.dispatchEvent(new Event('remove'));
  cursor?.remove();
}
