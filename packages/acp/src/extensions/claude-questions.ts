import type { FormField, FormStep } from '@flybridge/protocol';
import * as z from 'zod';
import { listOf, maybe, shortText } from '../common/lenient.ts';

/** A preview is part of the session's state while its question is open. This is several screens of code. */
const MAX_PREVIEW_CHARACTERS = 10_000;

const previewed = maybe(
  listOf(
    z.object({
      const: z.string(),
      _meta: z.object({ '_claude/askUserQuestionOption': z.object({ preview: shortText(MAX_PREVIEW_CHARACTERS) }) }),
    }),
  ),
);
const property = maybe(z.object({ oneOf: previewed, items: maybe(z.object({ anyOf: previewed })) }));

/**
 * Reads a form in which each `question_N` is paired with a `question_N_custom`, as Claude's AskUserQuestion sends it.
 * Undefined if the form has any other field. `properties` are the fields as they were sent.
 */
export function claudeSteps(
  message: string,
  fields: FormField[],
  properties: Record<string, unknown>,
): FormStep[] | undefined {
  const steps = fields.flatMap((field): FormStep | [] => {
    const custom = fields.find(({ key }) => key === `${field.key}_custom`);
    if (!/^question_\d+$/.test(field.key) || !('choices' in field) || custom?.type !== 'text' || custom.required)
      return [];
    const sent = property.parse(properties[field.key]);
    const previews = sent?.oneOf ?? sent?.items?.anyOf ?? [];
    return {
      // A lone question is the form's message.
      question: field.description ?? message,
      header: field.title === field.key ? undefined : field.title,
      choices: field.choices.map((choice) => ({
        ...choice,
        preview: previews.find((one) => one.const === choice.value)?._meta['_claude/askUserQuestionOption'].preview,
      })),
      multiple: field.type === 'choices',
      choiceKey: field.key,
      // Words alone would not satisfy a required choice.
      textKey: field.required ? undefined : custom.key,
      required: field.required,
      secret: false,
    };
  });
  return steps.length > 0 && steps.length * 2 === fields.length ? steps : undefined;
}
