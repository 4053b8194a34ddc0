import type { Excerpt } from '@flybridge/protocol';
import type { ReactElement } from 'react';

/** One line of what a search found. */
export function ExcerptText({ before, match, after }: Excerpt): ReactElement {
  return (
    <p dir="auto" className="excerpt small clip">
      {before}
      <mark>{match}</mark>
      {after}
    </p>
  );
}
