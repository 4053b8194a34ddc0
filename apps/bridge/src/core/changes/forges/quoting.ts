import { stripVTControlCharacters } from 'node:util';
import { inFence } from '@flybridge/protocol';

/** Characters that a model reads and a person does not see: controls, zero-width and direction marks, and Unicode tags. */
const INVISIBLE = /(?![\n\t])[\p{Cc}\p{Cf}]|[\u{E0100}-\u{E01EF}]/gu;

/** Somebody else's text as the user will see it in the message box, and in a fence that it can't close. */
export function fenced(text: string, maxCharacters: number, keep: 'start' | 'end' = 'start'): string {
  const visible = stripVTControlCharacters(text).replace(INVISIBLE, '').trim();
  const cut = keep === 'start' ? `${visible.slice(0, maxCharacters)}\n[…]` : `[…]\n${visible.slice(-maxCharacters)}`;
  return inFence(visible.length > maxCharacters ? cut : visible);
}
