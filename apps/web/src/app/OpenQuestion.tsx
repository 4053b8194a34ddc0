import type { LiveSession } from '@flybridge/client';
import type { SessionState } from '@flybridge/protocol';
import { type ReactNode, Suspense } from 'react';
import { lazyPart, preloadedPart } from '../bridge/lazy-part.tsx';

export const PermissionDialog = preloadedPart(
  async () => (await import('../features/permissions/PermissionDialog.tsx')).PermissionDialog,
);
const ElicitationDialog = lazyPart(() => import('../features/elicitation/ElicitationDialog.tsx'));
const StepsDialog = lazyPart(() => import('../features/elicitation/StepsDialog.tsx'));

/** The first of the questions that a session has for the user. With `live`, a plan links to the files that it names. */
export function OpenQuestion({ session, live }: { session: SessionState; live?: LiveSession }): ReactNode {
  const [question] = session.questions;
  if (!question) return null;
  if (question.kind === 'permission')
    return <PermissionDialog key={question.id} live={live} session={session} question={question} />;
  return (
    <Suspense>
      <fieldset className="bare" disabled={session.playback !== undefined}>
        {question.kind === 'form' && question.steps ? (
          <StepsDialog key={question.id} session={session} questionId={question.id} steps={question.steps} />
        ) : (
          <ElicitationDialog key={question.id} session={session} question={question} />
        )}
      </fieldset>
    </Suspense>
  );
}
