import type { SessionState } from '@flybridge/protocol';
import type { ReactNode } from 'react';
import { CreatePullRequest } from '../features/forges/CreatePullRequest.tsx';
import { PullRequestCard } from '../features/forges/PullRequestCard.tsx';
import { useForge } from '../features/forges/use-forge.ts';
import { useShipping } from '../features/git/use-shipping.tsx';
import { OpinionButton } from '../features/opinion/OpinionButton.tsx';
import { OpinionNotice } from '../features/opinion/OpinionNotice.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useGitStatus } from '../workbench/git-status.tsx';
import './ship.css';

/** At the foot of the Changes tab, all that follows a review: a second opinion, Commit, Push and the pull request. */
export default function ShipPanel({ session, visible }: { session: SessionState; visible: boolean }): ReactNode {
  const { id: sessionId, opinion } = session;
  const status = useGitStatus(session);
  const { buttons, notices, done, push } = useShipping(session, status);
  const { data: forge, isFetching, refetch } = useForge(sessionId, status, visible);
  return (
    <>
      <div className="ship-notices">
        {notices}
        {opinion && <OpinionNotice key={opinion.sessionId} {...{ sessionId, opinion, visible }} />}
        {forge?.pullRequest && (
          <PullRequestCard
            sessionId={sessionId}
            pullRequest={forge.pullRequest}
            refreshing={isFetching}
            onRefresh={() => void refetch()}
          />
        )}
        {forge?.problem && session.pullRequest && (
          <Notice
            folds
            tone="warning"
            title={`Pull request #${session.pullRequest.number} can’t be read.`}
            advice={forge.problem}
          />
        )}
      </div>
      <p className="ship-done soft clip" aria-live="polite">
        {done}
      </p>
      <div className="ship-bar">
        <OpinionButton session={session} inRepository={Boolean(status)} />
        {buttons}
        {status && forge && <CreatePullRequest {...{ session, status, forge, push }} />}
      </div>
    </>
  );
}
