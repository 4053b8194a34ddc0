import type { SessionSummary } from '@flybridge/protocol';
import { type ReactElement, useRef, useState } from 'react';
import { Link } from 'wouter';
import { useIsInUse } from '../../ui/use-is-in-use.ts';
import { OverviewCard, type OverviewCardProps } from './OverviewCard.tsx';
import { useCardOrder } from './use-card-order.ts';
import { useMovedCards } from './use-moved-cards.ts';
import './overview.css';

interface OverviewProps extends Pick<OverviewCardProps, 'renderQuestion'> {
  sessions: SessionSummary[];
}

/** A card for each session that works or waits. It shows too little of any to mark it as read. */
export function Overview({ sessions, renderQuestion }: OverviewProps): ReactElement {
  const grid = useRef<HTMLDivElement>(null);
  const cards = useCardOrder(sessions, useIsInUse(grid));
  // No card has the focus at first, so a shortcut answers no request that the user has not turned to.
  const [focusedId, setFocusedId] = useState<string>();
  useMovedCards(grid);
  return (
    <div className="screen-body overview" data-scroller>
      {cards.length === 0 && (
        <div className="panel-empty">
          <strong>Nothing is at work, and nothing needs you</strong>
          <p>
            Sessions appear here while they work or wait. <Link href="/">Start a new session.</Link>
          </p>
        </div>
      )}
      <div ref={grid} className="overview-grid">
        {cards.map((summary) => (
          <OverviewCard
            key={summary.id}
            summary={summary}
            hasFocus={summary.id === focusedId}
            onFocus={() => setFocusedId(summary.id)}
            renderQuestion={renderQuestion}
          />
        ))}
      </div>
    </div>
  );
}
