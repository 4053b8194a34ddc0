import { inFence } from '@flybridge/protocol';

/** Ways to put text into Markdown so that it neither changes nor breaks what follows it. */

/** Markdown's own. The `m` flag of a regular expression also ends a line at U+2028, and inside CRLF. */
const LINE_END = /\r\n?|\n/g;

/** On one line, with nothing in it read as markup. */
export function inline(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*[\]<>&|~#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-+=]/gu, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2');
}

/** Empty for text that is. */
export function codeBlock(text: string, language = 'text'): string {
  return text.trim() && inFence(text.trimEnd(), language);
}

export function quoted(markdown: string): string {
  return `> ${markdown.trimEnd().replace(LINE_END, '$&> ')}`;
}

/** A message that was cut off inside a code block would swallow the rest of the document. */
export function closeFence(markdown: string): string {
  let open: string | undefined;
  for (const line of markdown.split(LINE_END)) {
    const [, fence, rest = ''] = /^ {0,3}(`{3,}|~{3,})(.*)/s.exec(line) ?? [];
    if (fence === undefined) continue;
    if (open === undefined) open = fence.startsWith('`') && rest.includes('`') ? undefined : fence;
    else if (fence.startsWith(open) && !rest.trim()) open = undefined;
  }
  return open === undefined ? markdown : `${markdown.trimEnd()}\n${open}`;
}
