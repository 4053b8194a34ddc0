import { anyOfPattern, searchTerms } from '@flybridge/protocol';
import type { ReactNode } from 'react';

/** A search for one letter must not make an element of every tenth character. */
const MAX_MARKS = 200;

/** Text with the words of a search marked in it. */
export function Marked({ text, query }: { text: string; query: string }): ReactNode {
  const { wanted } = searchTerms(query);
  if (wanted.length === 0) return text;
  const pieces = text.split(new RegExp(`(${anyOfPattern(wanted)})`, 'i'), 2 * MAX_MARKS);
  return (
    <>
      {/* biome-ignore lint/suspicious/noArrayIndexKey: the pieces have only their order */}
      {pieces.map((piece, index) => (index % 2 === 1 ? <mark key={index}>{piece}</mark> : piece))}
      {text.slice(pieces.join('').length)}
    </>
  );
}
