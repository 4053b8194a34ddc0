import type { MarkedToken } from 'marked';
import { lazyValue } from '../../bridge/lazy-part.tsx';

/** The lexer, with what draws its tokens. A new session's first screen has no use for it. Until it has come, a message shows as its source. */
export const renderer = lazyValue(() => import('./blocks.tsx'));

/** The blocks of some Markdown. `lead` is what a message's part must be read after. */
export function lexBlocks(text: string, lead?: string): MarkedToken[] {
  return renderer.loaded.value?.lex(text, { lead }) ?? [{ type: 'html', raw: text, text, pre: false, block: true }];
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
