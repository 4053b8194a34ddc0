import { type Actor, describeRule, noSuchSession, type RuleSpec } from '@flybridge/protocol';
import type { PERMISSION_METHODS } from '@flybridge/protocol/methods';
import type { Audit } from '../../store/audit-log.ts';
import { type Handlers, onSession, type SessionAccess } from '../journal/handlers.ts';
import type { Questions } from './questions.ts';
import type { Rules } from './rules.ts';

interface PermissionRoom {
  sessions: SessionAccess<{ questions: Questions }>;
  rules: Rules;
  audit: Audit;
}

export function permissionMethods({ sessions, rules, audit }: PermissionRoom): Handlers<typeof PERMISSION_METHODS> {
  const on = onSession(sessions);
  /** A session's own rule names the session, so that its text is erased with that session's. */
  const record = (event: 'rule-saved' | 'rule-removed', rule: RuleSpec, by: Actor): void =>
    audit.record({
      event,
      rule: describeRule(rule),
      ...(rule.scope.in === 'session' && { sessionId: rule.scope.sessionId }),
      by,
    });
  return {
    'question.answer': on(({ questions }, answer, { actor }) => questions.answer(answer, actor)),
    'question.reply': on(({ questions }, reply) => questions.reply(reply)),
    'question.suggestRule': on(({ questions }, { questionId }) => questions.suggestRule(questionId)),
    'question.answerByRule': on(async ({ questions }, answer, { actor }) => {
      if (await questions.answerByRule(answer)) record('rule-saved', answer.rule, actor);
    }),
    'rules.list': () => rules.list(),
    async 'rules.save'({ id, rule }, { actor }) {
      if (rule.scope.in === 'session' && !sessions.list.get(rule.scope.sessionId)) throw noSuchSession();
      await rules.save(id, rule);
      record('rule-saved', rule, actor);
    },
    async 'rules.remove'({ id }, { actor }) {
      const rule = rules.list().find((one) => one.id === id);
      await rules.remove(id);
      if (rule) record('rule-removed', rule, actor);
    },
  };
}
