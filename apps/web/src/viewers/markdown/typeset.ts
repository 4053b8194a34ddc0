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
