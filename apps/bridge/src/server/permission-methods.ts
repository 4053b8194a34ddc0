import { Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import type { Handlers } from './handlers.ts';

/** The methods that answer an agent's questions, now or by a rule. */
export function permissionMethods({ sessions, rules }: Bridge): Handlers<`${'question' | 'rules'}.${string}`> {
  return {
    'question.answer': (answer, { device }) =>
      sessions.command(answer.sessionId, undefined, ({ questions }) => questions.answer(answer, device)),
    'question.reply': (reply) =>
      sessions.command(reply.sessionId, undefined, ({ questions }) => questions.reply(reply)),
    'question.suggestRule': ({ sessionId, questionId }) =>
      sessions.command(sessionId, undefined, ({ questions }) => questions.suggestRule(questionId)),
    'question.answerByRule': (answer) =>
      sessions.command(answer.sessionId, undefined, ({ questions }) => questions.answerByRule(answer)),

    'rules.list': () => rules.list(),
    'rules.save'({ id, rule }) {
      if (rule.scope.in === 'session' && !sessions.list.get(rule.scope.sessionId))
        throw new Refusal('not-found', 'There is no such session on this bridge.');
      return rules.save(id, rule);
    },
    'rules.remove': ({ id }) => rules.remove(id),
  };
}
