import * as z from 'zod';
import { id, path } from '../methods/params.ts';
import { RULE_EFFECTS, RULE_KINDS, type Rule, type RuleCondition, type RuleSuggestion } from '../rules.ts';
import { flag, shapeOf, text } from './parts.ts';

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

export const rule = shapeOf<Rule>({ ...ruleSpec.shape, id });

const condition = shapeOf<RuleCondition>({
  toolKind: z.enum(RULE_KINDS).optional(),
  path: text.optional(),
  command: text.optional(),
  exact: flag.optional(),
  outsideSandbox: flag.optional(),
});

export const ruleSuggestion = shapeOf<RuleSuggestion>({
  condition: condition.optional(),
  wider: z.array(condition).optional(),
  canAllow: flag,
  note: text.optional(),
});
