import { FRAME_LIMITS } from '@flybridge/protocol';
import { pictureOf } from './picture.ts';
import { selectorOf } from './selector.ts';
import { tell } from './settings.ts';

/** Set as properties, which no content security policy forbids. */
const LAYER = 'all:initial;position:fixed;inset:0;z-index:2147483647;pointer-events:none;display:block';
const BOX = 'all:initial;position:absolute;pointer-events:none;background:#2f5fe026;outline:2px solid #2f5fe0';

/** The events that end a press come right after its `pointerup`, if at all. */
const CLICK_MS = 400;

/** Where each arrow key leads. */
const STEPS: Record<string, (from: Element) => Element | null> = {
  ArrowUp: (from) => from.parentElement,
  ArrowDown: (from) => from.firstElementChild,
  ArrowLeft: (from) => from.previousElementSibling,
  ArrowRight: (from) => from.nextElementSibling,
};

let picking: AbortController | undefined;

/** While it is on, a click picks an element and does not press it. */
export function setPicking(on: boolean): void {
  picking?.abort();
  picking = on ? new AbortController() : undefined;
  if (!picking) return;
  const options = { signal: picking.signal, capture: true };
  const [layer, box] = [document.createElement('flybridge-picker'), document.createElement('div')];
  layer.style.cssText = LAYER;
  layer.append(box);
  document.documentElement.append(layer);
  picking.signal.addEventListener('abort', () => layer.remove());

  let current: Element | undefined;
  const mark = (element: Element | null | undefined): void => {
    if (!element || element === document.documentElement || layer.contains(element)) return;
    current = element;
    const { left, top, width, height } = element.getBoundingClientRect();
    box.style.cssText = `${BOX};left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
  };
  const under = ({ clientX, clientY }: MouseEvent): Element | null => document.elementFromPoint(clientX, clientY);
  const swallow = (event: Event): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };

  addEventListener('pointermove', (event) => mark(under(event)), options);
  addEventListener('focusin', () => mark(document.activeElement), options);
  addEventListener('scroll', () => mark(current), options);
  for (const type of ['pointerdown', 'mousedown']) addEventListener(type, swallow, options);
  // A disabled button has no click.
  addEventListener(
    'pointerup',
    (event) => {
      swallow(event);
      if (event.button !== 0) return;
      const rest = { capture: true, signal: AbortSignal.timeout(CLICK_MS) };
      // A tap's click may come much later, but there is none after a cancelled `touchend`.
      for (const type of ['touchend', 'mouseup', 'click']) addEventListener(type, swallow, { ...rest, once: true });
      mark(under(event));
      void pick(current ?? document.body);
    },
    options,
  );
  addEventListener(
    'keydown',
    (event) => {
      if (event.key === 'Tab') return;
      swallow(event);
      if (event.key === 'Enter') void pick(current ?? document.body);
      if (event.key === 'Escape') tell({ type: 'pick-cancelled' });
      const step = STEPS[event.key];
      const next = step && (current ? shown(step(current), event.key) : document.body);
      next?.scrollIntoView({ block: 'nearest' });
      mark(next);
    },
    options,
  );
}

/** Scripts and other elements without a box are passed over. */
function shown(element: Element | null, key: string): Element | null {
  const onward = STEPS[key === 'ArrowDown' ? 'ArrowRight' : key];
  let at = element;
  while (at && at.getClientRects().length === 0) at = onward?.(at) ?? null;
  return at;
}

async function pick(element: Element): Promise<void> {
  setPicking(false);
  // One more than the limit, so that the page knows that it was cut.
  const [selector, markup] = [selectorOf(element), element.outerHTML.slice(0, FRAME_LIMITS.markup + 1)];
  tell({ type: 'picked', selector, markup, picture: await pictureOf(element) });
}
