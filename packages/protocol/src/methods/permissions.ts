import * as z from 'zod';
import { rule, ruleSpec, ruleSuggestion } from '../shapes/rules.ts';
import { command, nothing, repeatable } from './declare.ts';
import { count, id, inSession, none } from './params.ts';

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
  'question.suggestRule': repeatable({ params: inQuestion, result: ruleSuggestion, access: 'device' }),
  /** Saves a rule, if it answers the request. */
  'question.answerByRule': command({
    params: inQuestion.extend({ revision: count, rule: ruleSpec }),
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: ['rules.list'],
  }),
  'rules.list': repeatable({ params: none, result: z.array(rule), access: 'device' }),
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
