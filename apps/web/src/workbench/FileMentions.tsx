import type { LiveSession } from '@flybridge/client';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import { canOnlyWatch } from '../bridge/watching.ts';
import { MentionedIn, type ProjectFiles } from '../viewers/markdown/project-files.ts';
import { fileLink } from './file-link.ts';
import { localAddress } from './local-address.ts';
import { openPreview } from './panel.ts';

interface FileMentionsProps {
  live: LiveSession;
  /** For a document of the project: the folder that its relative links start from. */
  from?: string;
  children: ReactNode;
}

/** Makes the Markdown inside it link to the files of this session that it names, and show its pictures. */
export function FileMentions({ live, from, children }: FileMentionsProps): ReactElement {
  const files = useMemo<ProjectFiles>(
    () => ({
      sessionId: live.id,
      from,
      openLocal(href) {
        const address = canOnlyWatch(live.id) ? undefined : localAddress(href);
        if (address) openPreview(live.id, address);
        return address !== undefined;
      },
      find: (mention, onFound, signal) =>
        void import('./mentioned-files.ts').then(
          ({ followMention }) =>
            followMention(
              live,
              { ...mention, from },
              (request, stamp) => onFound({ path: request.path, stamp, link: fileLink(request) }),
              signal,
            ),
          // Without the bridge it stays plain text.
          () => {},
        ),
    }),
    [live, from],
  );
  return <MentionedIn value={files}>{children}</MentionedIn>;
}
