import type { LiveSession } from '@flybridge/client';
import { type ReactElement, type ReactNode, useCallback } from 'react';
import { type FileFinder, MentionedIn } from '../viewers/markdown/Mention.tsx';
import { fileLink } from './file-link.ts';

/** Makes the Markdown inside it link to the files of this session that it names. */
export function FileMentions({ live, children }: { live: LiveSession; children: ReactNode }): ReactElement {
  const find = useCallback<FileFinder>(
    (mention, onFound, signal) =>
      void import('./mentioned-files.ts').then(
        ({ followMention }) => followMention(live, mention, (request) => onFound(request && fileLink(request)), signal),
        // Without the bridge it stays plain text.
        () => {},
      ),
    [live],
  );
  return <MentionedIn value={find}>{children}</MentionedIn>;
}
