import type { LiveSession } from '@flybridge/client';
import type { ComponentProps, ReactElement } from 'react';
import { useStatus } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Tail } from './Tail.tsx';
import './conversation.css';

/** The element that scrolls, with the tail below its `children`. */
export function Log({ live, children, ...rest }: ComponentProps<'div'> & { live: LiveSession }): ReactElement {
  const status = useStatus(live);
  const hasNewer = useSelected(live.state, ({ view }) => view?.hasNewer ?? false);
  // A screen reader would read out every chunk, and every row that scrolls in. The header announces instead.
  return (
    <div role="log" aria-label="Conversation" aria-live="off" data-state={status} data-scroller tabIndex={0} {...rest}>
      {children}
      <div className="column">{!hasNewer && <Tail live={live} />}</div>
    </div>
  );
}
