import type { ReactElement } from 'react';
import { CopyButton } from './CopyButton.tsx';

/** Characters that draw nothing or reorder their neighbours, with which a command could read as another. */
const INVISIBLE = /([^\P{C}\n\t])/u;

/** A whole command, with nothing in it hidden. */
export function Command({ line }: { line: string }): ReactElement {
  const pieces = line.split(INVISIBLE).map((piece, index) => {
    const code = piece.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
    // biome-ignore lint/suspicious/noArrayIndexKey: a piece is known only by its place
    return index % 2 === 0 ? piece : <mark key={index}>U+{code}</mark>;
  });
  return (
    <div className="command">
      <code>{pieces}</code>
      <CopyButton label="Copy command" text={() => line} />
    </div>
  );
}
