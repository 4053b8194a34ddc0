import { once } from 'node:events';
import { isBusy, Refusal } from '@flybridge/protocol';
import { lineOf, orNothing } from '../../../platform/git/git.ts';
import { requireCheckout } from '../../changes/git/checkout.ts';
import { refuseDuringTurn } from '../../journal/at-rest.ts';
import { lastAnswer } from '../../journal/last-answer.ts';
import type { SessionContext } from '../context.ts';
import type { Session } from '../session.ts';
import { submitPrompt } from '../submit-prompt.ts';

const NAMED_FILES = 50;
const EXAMPLES = 5;

/** Asks the session's own agent, which knows why the changes were made. The question is a turn like any other. */
export async function draftMessage(
  context: SessionContext,
  session: Session,
  promptId: string,
  paths: readonly string[],
): Promise<string> {
  const { journal } = session;
  refuseDuringTurn(session.state);
  const { git } = await requireCheckout(session.state, context.closing);
  const flags = ['--no-merges', '--no-show-signature', `--max-count=${EXAMPLES}`, '--format=- %s'];
  const examples = await orNothing(lineOf(git(['log', ...flags])));
  const more = paths.length > NAMED_FILES ? ` and ${paths.length - NAMED_FILES} more files` : '';
  const text = [
    `Write a commit message for the uncommitted changes in ${paths.slice(0, NAMED_FILES).join(', ')}${more}.`,
    'Answer with the message alone, in one code block. Do not commit, and change no files.',
    examples && `\nFollow the style of the last commits:\n${examples}`,
  ];
  await submitPrompt(context, session, promptId, { text: text.filter(Boolean).join('\n') });
  while (isBusy(session.state) && session.state.lastPromptId === promptId) await once(journal, 'state');
  await journal.stored();
  const { lastOutcome, lastPromptId, heldPrompt, agentName, id } = session.state;
  const isAnswered = lastOutcome?.kind === 'finished' && lastPromptId === promptId && heldPrompt === null;
  const answer = isAnswered ? (await lastAnswer(context.store, id)).text : '';
  const message = (/^(`{3,}).*\n([\s\S]*?)\n\1\s*$/m.exec(answer)?.[2] ?? answer).trim();
  if (!message) throw new Refusal('conflict', `${agentName} did not write a message. See the conversation.`);
  return message;
}
