import type { GitStatus, GitView, SessionState } from '@flybridge/protocol';
import { GitBranch } from 'lucide-react';
import type { ReactElement } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { DiffList } from '../../viewers/review/DiffList.tsx';
import type { DiffLayout } from '../../viewers/review/review-editor.ts';
import { OPEN_FILES } from './open-files.ts';

/** Nothing tells of an edit in another program. */
const ASK_EVERY_MS = 10_000;

interface GitDifferencesProps {
  session: SessionState;
  status: GitStatus;
  view: GitView;
  layout: DiffLayout;
  visible: boolean;
}

/** What git sees, whoever made the changes: all that is uncommitted, or the branch's commits against its base. */
export function GitDifferences({ session, status, view, layout, visible }: GitDifferencesProps): ReactElement {
  const { id: sessionId, changes } = session;
  const { data, error } = useBridgeQuery(
    'git.differences',
    { sessionId, view, revision: changes.revision },
    {
      enabled: visible,
      placeholderData: (earlier) => earlier,
      staleTime: 0,
      gcTime: 0,
      refetchOnWindowFocus: true,
      refetchInterval: ASK_EVERY_MS,
    },
  );
  const name = view === 'branch' ? `The branch against ${status.base?.name ?? 'its base'}` : 'Uncommitted changes';
  const none = view === 'branch' ? `No changes against ${status.base?.name ?? 'a base'}` : 'Everything is committed';
  return (
    <section className="changes-list" aria-label={name} aria-busy={!data && !error} data-scroller tabIndex={0}>
      {error || data?.files === 0 ? (
        <div className="panel-empty">
          <GitBranch />
          {error ? <p role="alert">{error.message}</p> : <strong>{none}</strong>}
        </div>
      ) : (
        data && <DiffList {...{ sessionId, layout }} {...data} folded={data.files > OPEN_FILES} />
      )}
    </section>
  );
}
