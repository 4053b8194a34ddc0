import type { SessionState } from '@flybridge/protocol';
import { GitBranch } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { BRANCH_ACTION, BranchDistance, useGitStatus } from '../../workbench/git-status.tsx';

const GitBranchDialog = lazyPart(() => import('./GitBranchDialog.tsx'));

/** In a session's header: its live branch. A worktree's own button stands in for it, and leads to the same dialog. */
export function BranchButton({ session }: { session: SessionState }): ReactNode {
  const status = useGitStatus(session, { polls: true });
  const [open, setOpen] = useState(false);
  useActions([status && { ...BRANCH_ACTION, run: () => setOpen(true) }]);
  if (!status) return null;
  const name = status.branch ?? `Detached at ${status.head?.slice(0, 7)}`;
  return (
    <>
      {!session.worktree && (
        <div className="screen-branch">
          <Button look="quiet" aria-label={`Branch ${name}`} title={name} onClick={() => setOpen(true)}>
            <GitBranch />
            <span className="clip">{name}</span>
            <BranchDistance status={status} />
          </Button>
        </div>
      )}
      <Suspense>
        {open && <GitBranchDialog session={session} status={status} onClose={() => setOpen(false)} />}
      </Suspense>
    </>
  );
}
