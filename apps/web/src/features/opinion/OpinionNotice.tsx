import { countOf, type SecondOpinion } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import { draftFor } from '../../bridge/drafts.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { useSessionList, useSocket } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';

interface OpinionNoticeProps {
  sessionId: string;
  opinion: SecondOpinion;
  visible: boolean;
}

/** Follows the reviewer, and makes line comments of its findings. They reach the author only when the user sends them. */
export function OpinionNotice({ sessionId, opinion, visible }: OpinionNoticeProps): ReactNode {
  const socket = useSocket();
  const { sessionId: reviewerId, agentName, findings } = opinion;
  const reviewer = useSessionList()?.find(({ id }) => id === reviewerId);
  const draft = draftFor(sessionId);
  const hasComments = useSelected(draft.content, ({ quotes }) => quotes.some(({ id }) => id.startsWith(reviewerId)));
  const dismiss = useBridgeCommand('opinion.dismiss');
  const {
    mutate: take,
    data: isFinished,
    error,
  } = useMutation({
    async mutationFn(again: boolean) {
      const found = await socket.request('opinion.take', { sessionId, reviewerId, again });
      if (!found) return false;
      for (const [at, finding] of found.entries())
        draft.putQuote({ ...finding, id: `${reviewerId}-${at}`, comment: `${agentName}: ${finding.comment}` });
      draft.save();
      return true;
    },
  });
  const status = reviewer?.status;
  const isDone = status === 'idle' || status === 'stopped';
  // A short turn can begin and end between two updates of the list, which then shows only in its time.
  const doneAt = isDone ? reviewer?.updatedAt : undefined;
  useEffect(() => {
    if (visible && doneAt !== undefined && findings === null) take(false);
  }, [visible, doneAt, findings, take]);
  if (!reviewer) return null;

  const problem =
    (status === 'failed' && 'could not review the changes') ||
    (status === 'waiting' && 'needs you for its review') ||
    (isDone && findings === null && isFinished === false && 'has not finished its review');
  const title = problem
    ? `${agentName} ${problem}.`
    : !isDone || findings === null
      ? `${agentName} is reviewing the changes…`
      : findings > 0
        ? `${agentName} has ${countOf(findings, 'finding')}.`
        : `${agentName} named no line to change.`;
  return (
    <Notice
      tone={problem || error ? 'warning' : isDone ? 'info' : 'busy'}
      title={title}
      advice={
        <>
          {error?.message} <Link href={`/sessions/${reviewerId}`}>Open its review</Link>
        </>
      }
      onDismiss={() => dismiss.mutate({ sessionId })}
    >
      {isDone && Boolean(findings) && !hasComments && (
        <div className="actions">
          <Button onClick={() => take(true)}>Show as comments</Button>
        </div>
      )}
    </Notice>
  );
}
