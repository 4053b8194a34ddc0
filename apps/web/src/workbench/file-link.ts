import type { HTMLAttributes, SyntheticEvent } from 'react';
import { canOnlyWatch } from '../bridge/watching.ts';
import { type FileRequest, openFile } from './panel.ts';

/** Makes an element open a file in the Files tab. It has no address, and it stays text that can be selected. */
export function fileLink(request: FileRequest): HTMLAttributes<HTMLElement> {
  if (canOnlyWatch(request.sessionId)) return {};
  const open = (event: SyntheticEvent): void => {
    event.stopPropagation();
    openFile(request);
  };
  return {
    className: 'file-link',
    role: 'link',
    tabIndex: 0,
    onClick: open,
    onKeyDown: (event) => event.key === 'Enter' && open(event),
  };
}
