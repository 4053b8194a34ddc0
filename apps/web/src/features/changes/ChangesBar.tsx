import type { LiveSession } from '@flybridge/client';
import { countOf } from '@flybridge/protocol';
import { ChevronRight, FileDiff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { showTab } from '../../workbench/panel.ts';

/** How much there is to review, above the composer. */
export function ChangesBar({ live }: { live: LiveSession }): ReactNode {
  const changes = useSelected(live.state, ({ view }) => view?.session.changes);
  if (!changes?.files) return null;
  const review = (): void => {
    showTab('changes');
    requestAnimationFrame(() =>
      (document.querySelector<HTMLElement>('.changes-list') ?? document.getElementById('tab-changes'))?.focus(),
    );
  };
  return (
    <button type="button" className="fold-line changes-bar" onClick={review}>
      <FileDiff />
      {countOf(changes.files, 'file')} changed
      <LineCountBadge {...changes} />
      <span className="fold-aside">
        Review
        <ChevronRight />
      </span>
    </button>
  );
}
