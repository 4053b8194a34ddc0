import { stripVTControlCharacters } from 'node:util';
import { inFence, visibleText } from '@flybridge/protocol';

/** Somebody else's text as the user will see it in the message box, and in a fence that it can't close. */
export function fencedExcerpt(text: string, maxCharacters: number, keep: 'start' | 'end' = 'start'): string {
  const visible = visibleText(stripVTControlCharacters(text)).trim();
  const cut = keep === 'start' ? `${visible.slice(0, maxCharacters)}\n[…]` : `[…]\n${visible.slice(-maxCharacters)}`;
  return inFence(visible.length > maxCharacters ? cut : visible);
}
