import type { SessionState } from '@flybridge/protocol';
import { type ReactNode, Suspense } from 'react';
import { lazyPart } from '../bridge/lazy-part.tsx';
import { PermissionDialog } from '../features/permissions/PermissionDialog.tsx';

const ElicitationDialog = lazyPart(() => import('../features/elicitation/ElicitationDialog.tsx'));

/** The first of the questions that a session has for the user. */
export function OpenQuestion({ session }: { session: SessionState }): ReactNode {
  const [question] = session.questions;
  if (!question) return null;
  if (question.kind === 'permission')
    return <PermissionDialog key={question.id} session={session} question={question} />;
  return (
    <Suspense>
      <fieldset className="bare" disabled={session.playback !== undefined}>
        <ElicitationDialog key={question.id} session={session} question={question} />
      </fieldset>
    </Suspense>
  );
}
