import type { SessionState } from '@flybridge/protocol';
import type { ReactNode } from 'react';
import { CreatePullRequest } from '../features/forges/CreatePullRequest.tsx';
import { PullRequestCard } from '../features/forges/PullRequestCard.tsx';
import { useForge } from '../features/forges/use-forge.ts';
import { CommitButton } from '../features/git/CommitButton.tsx';
import { OperationNotice } from '../features/git/OperationNotice.tsx';
import { PushButton } from '../features/git/PushButton.tsx';
import { usePush } from '../features/git/use-push.tsx';
import { useShipping } from '../features/git/use-shipping.ts';
import { OpinionButton } from '../features/opinion/OpinionButton.tsx';
import { OpinionNotice } from '../features/opinion/OpinionNotice.tsx';
import { Notice } from '../ui/Notice.tsx';
import { GitTerminal } from '../workbench/GitTerminal.tsx';
import { useGitStatus } from '../workbench/git-status.tsx';
import './ship.css';

/** At the foot of the Changes tab, all that follows a review: a second opinion, Commit, Push and the pull request. */
export default function ShipPanel({ session, visible }: { session: SessionState; visible: boolean }): ReactNode {
  const { id: sessionId, opinion } = session;
  const status = useGitStatus(session);
  const { run: push, dialog: pushDialog } = usePush(sessionId);
  const shipping = useShipping(push);
  const isGitBusy = status?.operation !== null || session.gitCommand !== null;
  const { data: forge, isFetching, refetch } = useForge(sessionId, status, visible);
  return (
    <>
      <div className="ship-notices">
        {status && (
          <>
            <OperationNotice session={session} status={status} />
            <GitTerminal session={session} />
            {shipping.commitWarning && (
              <Notice
                tone="warning"
                title="The commit was made."
                advice={shipping.commitWarning}
                onDismiss={shipping.dismissWarning}
              />
            )}
            {shipping.pushProblem && (
              <Notice
                tone="error"
                title="Nothing was pushed."
                advice={shipping.pushProblem}
                onDismiss={shipping.dismissProblem}
              />
            )}
          </>
        )}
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
        {shipping.done}
      </p>
      <div className="ship-bar">
        <OpinionButton session={session} inRepository={Boolean(status)} />
        {status && (
          <>
            <CommitButton session={session} disabled={isGitBusy} onCommitted={shipping.onCommitted} />
            <PushButton status={status} disabled={isGitBusy || shipping.isPushing} onPush={shipping.push} />
            {pushDialog}
          </>
        )}
        {status && forge && <CreatePullRequest {...{ session, status, forge, push }} />}
      </div>
    </>
  );
}
