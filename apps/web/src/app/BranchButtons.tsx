import type { SessionState } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { BranchButton } from '../features/git/BranchButton.tsx';
import { WorktreeButtons } from '../features/worktrees/WorktreeButtons.tsx';

/** In the header of a session that has begun: its worktree, or else its branch. */
export default function BranchButtons({ session }: { session: SessionState }): ReactElement {
  return (
    <>
      {session.worktree && <WorktreeButtons session={session} worktree={session.worktree} />}
      <BranchButton key={session.id} session={session} />
    </>
  );
}
