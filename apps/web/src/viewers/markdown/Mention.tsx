import {
  createContext,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useState,
} from 'react';
import { type FoundFile, MentionedIn } from './project-files.ts';

/** A slash, an extension, or a name such as Makefile. */
const PATH_LIKE = /[/\\]|\.\w|file\b/;

/** No link may stand inside another. */
export const InLink = createContext(false);

/** The project's file that a text names, once it has been found. */
export function useMentioned(text: string | undefined, isLink: boolean): FoundFile | undefined {
  const files = useContext(MentionedIn);
  const [found, setFound] = useState<FoundFile>();
  useEffect(() => {
    if (!files || text === undefined) return;
    const shown = new AbortController();
    files.find({ text, isLink }, setFound, shown.signal);
    return () => {
      shown.abort();
      setFound(undefined);
    };
  }, [files, text, isLink]);
  return found;
}

interface MentionProps {
  text: string;
  /** How it is written: as inline code, as a link that doesn't lead to the web, or as a part of a sentence. */
  as: 'code' | 'link' | 'prose';
  children: ReactNode;
}

/** Text that opens the file which it names, if the project has that. */
export function Mention({ text, as, children }: MentionProps): ReactElement {
  const isSought = !useContext(InLink) && (as === 'link' || PATH_LIKE.test(text));
  const link = useMentioned(isSought ? text : undefined, as === 'link')?.link;
  if (as === 'code') return <code {...link}>{children}</code>;
  if (as === 'prose') return <bdi {...link}>{children}</bdi>;
  return (
    <span className="markdown-reference" title={text} {...link}>
      <InLink value>{children}</InLink>
    </span>
  );
}

export function WebLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  const files = useContext(MentionedIn);
  if (useContext(InLink)) return children;
  const onClick = (event: MouseEvent): void => {
    if (!(event.metaKey || event.ctrlKey || event.shiftKey) && files?.openLocal(href)) event.preventDefault();
  };
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer" onClick={onClick}>
      <InLink value>{children}</InLink>
    </a>
  );
}
