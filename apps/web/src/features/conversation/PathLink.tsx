import type { ToolEntry } from '@flybridge/protocol';
import type { ReactNode } from 'react';
import { relativeTo } from '../../ui/paths.ts';
import { fileLink } from '../../workbench/file-link.ts';
import { useConversation } from './context.ts';

interface PathLinkProps {
  entry: ToolEntry;
  folder: string;
  path: string;
  line?: number;
  /** Inside a button it can be only for the pointer. The call's details have the same link for the keyboard. */
  inButton?: boolean;
  children: ReactNode;
}

/** A path of a tool call. It opens the file at the call's line, unless it lies outside the session's folder. */
export function PathLink({ entry, folder, path, line, inButton, children }: PathLinkProps): ReactNode {
  const { live } = useConversation();
  if (/^([a-z]:)?[/\\]/i.test(relativeTo(folder, path))) return children;
  const link = fileLink({
    sessionId: live.id,
    path,
    line: line ?? entry.locations.find((location) => location.path === path)?.line,
    entryId: entry.id,
  });
  return (
    <span {...link} {...(inButton && { role: undefined, tabIndex: undefined })}>
      {children}
    </span>
  );
}
