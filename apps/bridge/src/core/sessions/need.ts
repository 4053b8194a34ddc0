import { describeEnd, type SessionState, WAIT_WORDS } from '@flybridge/protocol';

/** More than a row of the list shows, and enough for its tooltip. */
const NEED_CHARACTERS = 200;

/** In one line, what a session asks of the user or why it has failed. */
export function needOf(state: SessionState): string | null {
  const text = wholeNeedOf(state)?.replaceAll(`${state.folder}/`, '');
  return text?.replace(/\s+/g, ' ').trim().slice(0, NEED_CHARACTERS) || null;
}

function wholeNeedOf({
  questions: [question],
  phase,
  agentName,
  waitsFor,
  task,
  unread,
}: SessionState): string | undefined {
  if (question?.kind === 'permission') return question.subject;
  if (question) return (question.kind === 'form' && question.steps?.[0]?.question) || question.message;
  if (waitsFor) return WAIT_WORDS[waitsFor];
  if (task?.end?.limit && unread && !unread.finished) return describeEnd(task.end, task.round);
  if (phase.name === 'signing-in') return `Finish signing in to ${agentName}`;
  return phase.name === 'failed' && phase.failure.kind !== 'sign-in' ? phase.failure.message : undefined;
}
