import { createContext, type HTMLAttributes } from 'react';

export interface FoundFile {
  path: string;
  /** Changes when the file does. */
  stamp: string;
  /** What makes an element open it. */
  link: HTMLAttributes<HTMLElement>;
}

/** The files that a text can name. */
export interface ProjectFiles {
  sessionId: string;
  /** The folder that relative paths start from, if not the session's own. */
  from?: string;
  /** Shows an address on `localhost` in the preview. Tells whether it has. */
  openLocal(href: string): boolean;
  /** Looks for the file until `signal` aborts. */
  find(mention: { text: string; isLink?: boolean }, onFound: (file: FoundFile) => void, signal: AbortSignal): void;
}

/** Without it, nothing in a text is a link to a file or a picture. */
export const MentionedIn = createContext<ProjectFiles | undefined>(undefined);
