import type { SessionState, Worktree } from '@flybridge/protocol';
import { Flag, GitBranch } from 'lucide-react';
import { type ReactElement, Suspense, useState } from 'react';
import { useLocation } from 'wouter';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { BranchDistance, useGitStatus } from '../../workbench/git-status.tsx';

const WorktreeDialog = lazyPart(() => import('./WorktreeDialog.tsx'));

/** In a session's header: its branch, and its race. */
export function WorktreeButtons({ session, worktree }: { session: SessionState; worktree: Worktree }): ReactElement {
  const [open, setOpen] = useState(false);
  const [, navigate] = useLocation();
  const showRace = (): void => navigate(`/races/${worktree.raceId}`);
  const status = useGitStatus(session);
  useActions([
    { name: 'Worktree: apply, check, remove or restore', icon: GitBranch, run: () => setOpen(true) },
    worktree.raceId !== null && { name: 'Show the race', icon: Flag, run: showRace },
  ]);
  return (
    <div className="screen-branch">
      <Button
        look="quiet"
        aria-label={`Worktree ${worktree.branch}`}
        title={worktree.branch}
        onClick={() => setOpen(true)}
      >
        <GitBranch />
        <span className="clip">{worktree.branch}</span>
        <BranchDistance status={status} />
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
