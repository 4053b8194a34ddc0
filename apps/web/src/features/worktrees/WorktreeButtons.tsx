import type { SessionState, Worktree } from '@flybridge/protocol';
import { Flag, GitBranch } from 'lucide-react';
import { type ReactElement, Suspense, useState } from 'react';
import { useLocation } from 'wouter';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';

const WorktreeDialog = lazyPart(() => import('./WorktreeDialog.tsx'));

/** In a session's header: its branch, and its race. */
export function WorktreeButtons({ session, worktree }: { session: SessionState; worktree: Worktree }): ReactElement {
  const [open, setOpen] = useState(false);
  const [, navigate] = useLocation();
  const showRace = (): void => navigate(`/races/${worktree.raceId}`);
  // The bridge looks at the branch's name when it is asked for the status, and the user may have renamed it in a shell.
  useBridgeQuery(
    'worktree.status',
    { sessionId: session.id, brief: true },
    { enabled: !session.draft, staleTime: 0, refetchOnWindowFocus: true },
  );
  useActions([
    { name: 'Worktree: apply, commit, check, remove or restore', icon: GitBranch, run: () => setOpen(true) },
    worktree.raceId !== null && { name: 'Show the race', icon: Flag, run: showRace },
  ]);
  return (
    <div className="screen-worktree">
      <Button
        look="quiet"
        aria-label={`Worktree ${worktree.branch}`}
        title={worktree.branch}
        onClick={() => setOpen(true)}
      >
        <GitBranch />
        <span className="clip">{worktree.branch}</span>
      </Button>
      {worktree.raceId !== null && (
        <Button look="quiet" aria-label="Show the race" onClick={showRace}>
          <Flag />
          <span>Race</span>
        </Button>
      )}
      <Suspense>
        {open && <WorktreeDialog session={session} worktree={worktree} onClose={() => setOpen(false)} />}
      </Suspense>
    </div>
  );
}
