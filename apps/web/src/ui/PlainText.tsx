import type { ReactElement } from 'react';

/** Output, exactly as it is, in a box that scrolls. With `fromEnd` it shows the last lines first. */
export function PlainText({ text, fromEnd }: { text: string; fromEnd?: boolean }): ReactElement {
  return (
    <pre className="plain-text" data-from-end={fromEnd} tabIndex={0}>
      <span>{text}</span>
    </pre>
  );
}
