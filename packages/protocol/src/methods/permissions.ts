import * as z from 'zod';
import { RULE_EFFECTS, RULE_KINDS, type Rule, type RuleSuggestion } from '../rules.ts';
import { command, nothing, repeatable, returns } from './declare.ts';
import { count, id, inSession, none, path } from './params.ts';

export const ruleSpec = z.strictObject({
  effect: z.enum(RULE_EFFECTS),
  scope: z.discriminatedUnion('in', [
    z.strictObject({ in: z.literal('session'), sessionId: id }),
    z.strictObject({ in: z.literal('project'), folder: path }),
    z.strictObject({ in: z.literal('everywhere') }),
  ]),
  toolKind: z.enum(RULE_KINDS).optional(),
  path: z.string().trim().min(1).max(4096).optional(),
  command: z.string().trim().min(1).max(4096).optional(),
  exact: z.boolean().optional(),
  outsideSandbox: z.boolean().optional(),
});

const inQuestion = inSession.extend({ questionId: id });
const formValues = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]));

/** Answering an agent's questions, now or by a rule. */
export const PERMISSION_METHODS = {
  'question.answer': command({
    params: inQuestion.extend({ revision: count, optionId: z.string() }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  'question.reply': command({
    params: inQuestion.extend({ action: z.enum(['accept', 'decline', 'cancel']), values: formValues.optional() }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  'question.suggestRule': repeatable({ params: inQuestion, result: returns<RuleSuggestion>(), access: 'device' }),
  /** Saves a rule, if it answers the request. */
  'question.answerByRule': command({
    params: inQuestion.extend({ revision: count, rule: ruleSpec }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: ['rules.list'],
  }),
  'rules.list': repeatable({ params: none, result: returns<Rule[]>(), access: 'device' }),
  /** The id is null for a new rule. */
  'rules.save': command({
    params: z.strictObject({ id: id.nullable(), rule: ruleSpec }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: ['rules.list'],
  }),
  'rules.remove': command({
    params: z.strictObject({ id }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: ['rules.list'],
  }),
};
