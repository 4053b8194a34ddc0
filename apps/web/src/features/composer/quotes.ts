import { inFence } from '@flybridge/protocol';
import type { Quote } from '../../bridge/drafts.ts';

/** "src/cart.ts:12-14" */
export function placeOf({ path, lines, source }: Quote): string {
  if (path === undefined) return source ?? 'Terminal';
  return lines ? `${path}:${[...new Set(lines)].join('-')}` : path;
}

/** The prompt that is sent: what was typed, and then each quote with its place, its code and its comment. */
export function withQuotes(text: string, quotes: readonly Quote[]): string {
  if (quotes.length === 0) return text;
  const blocks = quotes.map((quote) => {
    const head = quote.gone
      ? `${quote.path} (the file on disk does not have these lines)`
      : `${placeOf(quote)}${quote.removed ? ' (as it was before your changes)' : ''}`;
    return [head, inFence(quote.code), quote.comment.trim()].join('\n').trimEnd();
  });
  return [text.trim(), ...blocks].filter(Boolean).join('\n\n');
}
