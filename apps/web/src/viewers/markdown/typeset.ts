import katex from 'katex';
import 'katex/dist/katex.css';

/** In em. A formula's own rules and spaces can't cover the page. */
const MAX_SIZE = 20;

/** Draws a formula into an element, or returns why it can't. Without `trust`, it has no links, pictures or HTML. */
export function typeset(tex: string, element: HTMLElement, displayMode: boolean): string | undefined {
  try {
    katex.render(tex, element, { displayMode, trust: false, strict: 'ignore', maxSize: MAX_SIZE });
    return undefined;
  } catch (error) {
    return error instanceof katex.ParseError ? error.rawMessage : 'It is nested too deeply';
  }
}

// A drawn formula is many boxes, and the browser would copy a line break for each. So they step aside for a copy, and are
// back before the next paint.
document.addEventListener('copy', () => {
  const selection = getSelection();
  for (const drawing of document.querySelectorAll<HTMLElement>('.formula-drawing')) {
    if (!selection?.containsNode(drawing, true)) continue;
    drawing.hidden = true;
    requestAnimationFrame(() => drawing.removeAttribute('hidden'));
  }
});
