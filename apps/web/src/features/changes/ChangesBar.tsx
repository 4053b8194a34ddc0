import type { LiveSession } from '@flybridge/client';
import { countOf } from '@flybridge/protocol';
import { ChevronRight, FileDiff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { useHasFocus } from '../../workbench/focus-scope.ts';
import { panel, showChanges } from '../../workbench/panel.ts';

/** How much there is to review, above the composer, unless the Changes tab or the last turn's summary says so. */
export function ChangesBar({ live }: { live: LiveSession }): ReactNode {
  const changes = useSelected(live.state, ({ view }) => view?.session.changes);
  const hasPanel = useHasFocus();
  const isShown = useSelected(panel, ({ open, tab }) => hasPanel && open && tab === 'changes');
  const isInSummary = useSelected(live.state, ({ view }) => {
    const last = view?.entries.at(-1);
    return last?.kind === 'turn' && last.changes?.files === view?.session.changes.files;
  });
  if (!changes?.files || isShown || isInSummary) return null;
  return (
    <button type="button" className="fold-line changes-bar" onClick={showChanges}>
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
