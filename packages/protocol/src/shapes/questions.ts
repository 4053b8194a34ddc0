import * as z from 'zod';
import type { FormField } from '../form.ts';
import type { FormStep, StepChoice } from '../form-steps.ts';
import { entryId, id } from '../methods/params.ts';
import type { OptionChoice } from '../options.ts';
import type { PermissionOption, Question } from '../session.ts';
import { flag, number, shapeOf, text, texts, webAddress } from './parts.ts';

export const optionChoice = shapeOf<OptionChoice>({
  value: text,
  name: text,
  description: text.optional(),
  group: text.optional(),
});

const choices = z.array(optionChoice);
const range = { min: number.optional(), max: number.optional() };
const field = z.object({ key: text, title: text, description: text.optional(), required: flag });

const formField: z.ZodType<FormField> = z.discriminatedUnion('type', [
  field.extend({
    type: z.literal('text'),
    initial: text.optional(),
    ...range,
    pattern: text.optional(),
    format: z.enum(['email', 'uri', 'date', 'date-time']).optional(),
  }),
  field.extend({ type: z.literal('number'), initial: number.optional(), ...range, integer: flag }),
  field.extend({ type: z.literal('boolean'), initial: flag.optional() }),
  field.extend({ type: z.literal('choice'), initial: text.optional(), choices }),
  field.extend({ type: z.literal('choices'), initial: texts.optional(), ...range, choices }),
  field.extend({ type: z.literal('unknown') }),
]);

const formStep = shapeOf<FormStep>({
  question: text,
  header: text.optional(),
  choices: z.array(shapeOf<StepChoice>({ ...optionChoice.fields, preview: text.optional() })),
  multiple: flag,
  choiceKey: text.optional(),
  textKey: text.optional(),
  otherValue: text.optional(),
  required: flag,
  secret: flag,
});

const permissionOption = shapeOf<PermissionOption>({
  id: text,
  name: text,
  kind: z.enum(['allow_once', 'allow_always', 'reject_once', 'reject_always']),
});

export const question: z.ZodType<Question> = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('permission'),
    id,
    entryId,
    revision: number,
    options: z.array(permissionOption),
    subject: text.optional(),
    reason: text.optional(),
    recordedOptionId: text.optional(),
  }),
  z.object({
    kind: z.literal('form'),
    id,
    message: text,
    fields: z.array(formField),
    steps: z.array(formStep).optional(),
  }),
  z.object({ kind: z.literal('url'), id, message: text, url: webAddress }),
]);
