import { createContext, type ReactElement, type ReactNode, useContext, useEffect, useState } from 'react';
import type { LiveSession } from '../../bridge/live-session.ts';
import { fileLink } from '../file-link.ts';
import type { FileRequest } from '../panel.ts';

/** The session whose files a text may name. Without one, nothing in it is a link to a file. */
export const MentionedIn = createContext<LiveSession | undefined>(undefined);

/** A slash, an extension, or a name such as Makefile. */
const PATH_LIKE = /\/|\.\w|file\b/;

/** Inline code, or a link that doesn't lead to the web. It opens the file that it names, if the project has that. */
export function Mention({
  text,
  isLink,
  children,
}: {
  text: string;
  isLink?: boolean;
  children: ReactNode;
}): ReactElement {
  const live = useContext(MentionedIn);
  const [request, setRequest] = useState<FileRequest>();
  useEffect(() => {
    if (!live || !(isLink || PATH_LIKE.test(text))) return;
    const shown = new AbortController();
    import('./mentioned-files.ts').then(
      ({ followMention }) => followMention(live, { text, isLink }, setRequest, shown.signal),
      // Without the bridge it stays plain text.
      () => {},
    );
    return () => {
      shown.abort();
      setRequest(undefined);
    };
  }, [live, text, isLink]);
  const link = request && fileLink(request);
  return isLink ? (
    <span className="markdown-reference" title={text} {...link}>
      <MentionedIn value={undefined}>{children}</MentionedIn>
    </span>
  ) : (
    <code {...link}>{children}</code>
  );
}
