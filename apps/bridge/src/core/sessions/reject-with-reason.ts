import { setImmediate as nextTurnOfLoop } from 'node:timers/promises';
import type { Params } from '@flybridge/protocol';
import type { Caller } from '../journal/handlers.ts';
import type { SessionContext } from './context.ts';
import type { Session } from './session.ts';

/**
 * Rejects a permission request, and sends the reason as the next prompt. ACP has no field for a reason, and agents drop
 * a steered message when a rejection cancels their turn. The prompt has the command's id, so a resend acts once.
 */
export async function rejectWithReason(
  { store }: SessionContext,
  session: Session,
  { questionId, reason }: Params<'question.reject'>,
  { id, actor }: Caller,
): Promise<void> {
  if (await store.hasPrompt(id)) return;
  const { lastPromptId } = session.state;
  // If the prompt is refused, the request stays open.
  session.prompt({ id, text: reason, attachments: [] });
  session.changeQueue((queue) => queue.putNext(id));
  // Someone else has answered first, and the turn that they let go on is not ours to stop.
  if (!session.questions.reject(questionId, actor)) return;
  if (session.queue.has(id)) session.omitStopMarker();
  // The rejection is recorded, stored and then written. A stop before that would turn it into a cancellation.
  await nextTurnOfLoop();
  await session.journal.stored();
  await nextTurnOfLoop();
  if (session.queue.has(id)) session.sendNow(id, lastPromptId);
}
