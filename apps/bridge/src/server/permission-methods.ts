import { describeRule, Refusal, type RuleSpec } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import type { Handlers } from './handlers.ts';

/** The methods that answer an agent's questions, now or by a rule. */
export function permissionMethods({ sessions, rules, audit }: Bridge): Handlers<`${'question' | 'rules'}.${string}`> {
  return {
    'question.answer': (answer, { actor }) =>
      sessions.command(answer.sessionId, undefined, ({ questions }) => questions.answer(answer, actor)),
    'question.reply': (reply) =>
      sessions.command(reply.sessionId, undefined, ({ questions }) => questions.reply(reply)),
    'question.suggestRule': ({ sessionId, questionId }) =>
      sessions.command(sessionId, undefined, ({ questions }) => questions.suggestRule(questionId)),
    async 'question.answerByRule'(answer, { actor }) {
      const saved = await sessions.command(answer.sessionId, undefined, ({ questions }) =>
        questions.answerByRule(answer),
      );
      if (saved) audit.record({ event: 'rule-saved', ...audited(answer.rule), by: actor });
    },
    'rules.list': () => rules.list(),
    async 'rules.save'({ id, rule }, { actor }) {
      if (rule.scope.in === 'session' && !sessions.list.get(rule.scope.sessionId))
        throw new Refusal('not-found', 'There is no such session on this bridge.');
      await rules.save(id, rule);
      audit.record({ event: 'rule-saved', ...audited(rule), by: actor });
    },
    async 'rules.remove'({ id }, { actor }) {
      const rule = rules.list().find((one) => one.id === id);
      await rules.remove(id);
      if (rule) audit.record({ event: 'rule-removed', ...audited(rule), by: actor });
    },
  };
}

/** A session's own rule names the session, so that its text is erased with that session's. */
function audited(rule: RuleSpec): { rule: string; sessionId?: string } {
  return { rule: describeRule(rule), ...(rule.scope.in === 'session' && { sessionId: rule.scope.sessionId }) };
}
