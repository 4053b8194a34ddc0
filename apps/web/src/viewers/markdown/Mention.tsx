import {
  createContext,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useState,
} from 'react';

/** Looks for the file that a text names until `signal` aborts, and reports what makes an element open it. */
export type FileFinder = (
  mention: { text: string; isLink?: boolean },
  onFound: (link: HTMLAttributes<HTMLElement> | undefined) => void,
  signal: AbortSignal,
) => void;

/** Without a finder, nothing in a text is a link to a file. */
export const MentionedIn = createContext<FileFinder | undefined>(undefined);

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
  const find = useContext(MentionedIn);
  const [link, setLink] = useState<HTMLAttributes<HTMLElement>>();
  useEffect(() => {
    if (!find || !(isLink || PATH_LIKE.test(text))) return;
    const shown = new AbortController();
    find({ text, isLink }, setLink, shown.signal);
    return () => {
      shown.abort();
      setLink(undefined);
    };
  }, [find, text, isLink]);
  return isLink ? (
    <span className="markdown-reference" title={text} {...link}>
      <MentionedIn value={undefined}>{children}</MentionedIn>
    </span>
  ) : (
    <code {...link}>{children}</code>
  );
}
