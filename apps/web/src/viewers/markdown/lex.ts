import { Observable } from '@flybridge/client';
import type { Lexer, MarkedToken } from 'marked';
import { whenOnline } from '../../bridge/lazy-part.tsx';

/** A new session's first screen has no use for it. Until it has come, a message shows as its source. */
export const lexer = new Observable<typeof Lexer | undefined>(undefined);

export const lexerFailed = new Observable(false);

let requested = false;

export function loadLexer(): void {
  if (requested) return;
  requested = true;
  whenOnline(() => import('marked')).then(
    (marked) => lexer.set(marked.Lexer),
    () => lexerFailed.set(true),
  );
}

/** The blocks of some Markdown. `lead` is what a message's part must be read after. */
export function lexBlocks(text: string, lead = ''): MarkedToken[] {
  if (!lexer.value) return [{ type: 'html', raw: text, text, pre: false, block: true }];
  // A fence that was opened inside a list is indented, and here there is no list around it.
  const indent = /^ */.exec(lead)?.[0].length ?? 0;
  const source = indent > 0 ? (lead + text).replace(new RegExp(`^ {1,${indent}}`, 'gm'), '') : lead + text;
  try {
    return (new lexer.value({ gfm: true }).lex(source) as MarkedToken[]).filter(
      ({ type }) => type !== 'space' && type !== 'def',
    );
  } catch {
    // Nested too deeply for the lexer's recursion.
    return [{ type: 'code', raw: text, text }];
  }
}

export function opensFence(lead: string | undefined): boolean {
  return /^\s*(```|~~~)/.test(lead ?? '');
}

/** Joins a code block that a long message's parts have cut up. `parts` begin with the one in which it opens. */
export function joinCode(parts: readonly { text: string; lead?: string }[]): string {
  const end = parts.findIndex((part, index) => index > 0 && !opensFence(part.lead));
  const [first, ...rest] = parts.slice(0, end === -1 ? undefined : end);
  const position = lexBlocks(first?.text ?? '', first?.lead).length - 1;
  const block = lexBlocks([first, ...rest].map((part) => part?.text).join(''), first?.lead)[position];
  return block?.type === 'code' ? block.text : '';
}
