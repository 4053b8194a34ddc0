import { FRAME_LIMITS } from '@flybridge/protocol';
import { tell } from './settings.ts';

/** An error in a render loop must not keep the page busy. */
const MAX_REPORTS = 500;

export function reportErrors(): void {
  let reports = 0;
  const report = (text: string): void => {
    if (reports++ < MAX_REPORTS) tell({ type: 'error', text: text.slice(0, FRAME_LIMITS.error) });
  };

  const log = console.error;
  console.error = (...values: unknown[]): void => {
    log.apply(console, values);
    report(format(values));
  };
  addEventListener('unhandledrejection', ({ reason }) => report(`Uncaught (in promise) ${describe(reason)}`));
  // A failed load does not bubble.
  addEventListener(
    'error',
    (event: Event) => {
      if (event instanceof ErrorEvent)
        report(
          event.error ? `Uncaught ${describe(event.error)}` : `${event.message} (${event.filename}:${event.lineno})`,
        );
      else if (event.target instanceof Element) {
        const { src, href, localName } = event.target as Element & { src?: string; href?: string };
        report(`Failed to load <${localName}> ${src ?? href ?? ''}`);
      }
    },
    true,
  );
  addEventListener('DOMContentLoaded', () => watchOverlays(report));
}

/** Vite shows an error of the build in an overlay, and not in the console. */
function watchOverlays(report: (text: string) => void): void {
  const look = (node: Node): void => {
    if (!(node instanceof Element) || node.localName !== 'vite-error-overlay') return;
    const parts = ['.message', '.file', '.frame'].map((part) =>
      node.shadowRoot?.querySelector(part)?.textContent?.trim(),
    );
    report(parts.filter(Boolean).join('\n'));
  };
  if (!document.body) return;
  document.body.childNodes.forEach(look);
  new MutationObserver((changes) => {
    for (const { addedNodes } of changes) addedNodes.forEach(look);
  }).observe(document.body, { childList: true });
}

/** As a console does: the first value may have places such as `%s` for the next ones. */
function format([first, ...rest]: unknown[]): string {
  const fill = (place: string): string => {
    if (rest.length === 0) return place;
    const value = describe(rest.shift());
    return place === '%c' ? '' : value;
  };
  const start = typeof first === 'string' ? first.replace(/%[sdifoOc]/g, fill) : describe(first);
  return [start, ...rest.map(describe)].join(' ');
}

function describe(value: unknown): string {
  try {
    if (!(value instanceof Error)) return typeof value === 'object' ? JSON.stringify(value) : String(value);
    // Only V8 begins a stack with the message.
    const { stack = '' } = value;
    return stack.includes(value.message) && stack.startsWith(value.name) ? stack : `${value}\n${stack}`.trim();
  } catch {
    return Object.prototype.toString.call(value);
  }
}
