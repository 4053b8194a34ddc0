import type { LiveSession } from '@flybridge/client';
import { keepPreviousData } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { foldersAbove } from './tree-rows.ts';

export type ChangeMark = 'added' | 'modified' | 'renamed' | 'within';

/** By path: the files that the session has changed, and the folders above them, those of deleted files too. */
export function useChangeMarks(live: LiveSession, visible: boolean): ReadonlyMap<string, ChangeMark> {
  const revision = useSelected(live.state, ({ view }) =>
    view?.session.changes.files ? view.session.changes.revision : undefined,
  );
  const { data } = useBridgeQuery(
    'changes.list',
    { sessionId: live.id, scope: 'session', revision },
    { enabled: visible && revision !== undefined, placeholderData: keepPreviousData, gcTime: 0 },
  );
  const files = revision === undefined ? undefined : data?.listed;
  return useMemo(() => {
    const marks = new Map<string, ChangeMark>();
    for (const { path, from, before, after } of files ?? []) {
      for (const folder of foldersAbove(path)) marks.set(folder, 'within');
      if (after !== null) marks.set(path, from ? 'renamed' : before === null ? 'added' : 'modified');
    }
    return marks;
  }, [files]);
}
