import type { FormField, FormStep } from '@flybridge/protocol';
import * as z from 'zod';
import { maybe } from '../common/lenient.ts';

/** The choice that Codex adds, and expects beside an answer in the user's own words. */
const OTHER = 'None of the above';

const property = maybe(
  z.object({
    _meta: z.object({ codex: z.object({ isSecret: maybe(z.boolean()), questionId: maybe(z.string()) }) }),
  }),
);

/**
 * Reads a form whose fields all have `_meta.codex`: each is a question, or the note that names one by `questionId`.
 * Undefined if the form has any other field. `properties` are the fields as they were sent.
 */
export function codexSteps(fields: FormField[], properties: Record<string, unknown>): FormStep[] | undefined {
  const marked = fields.map((field) => ({ field, meta: property.parse(properties[field.key])?._meta.codex }));
  const steps: FormStep[] = [];
  let notes = 0;
  for (const { field, meta } of marked) {
    if (!meta || (field.type !== 'choice' && field.type !== 'text')) return undefined;
    if (meta.questionId !== undefined) continue;
    const { key, title: question, description: header, required } = field;
    const step = { question, header, required, multiple: false, secret: meta.isSecret === true };
    if (field.type === 'text') {
      steps.push({ ...step, choices: [], textKey: key });
      continue;
    }
    const note = marked.find((other) => other.meta?.questionId === key && other.field.type === 'text')?.field;
    const otherValue = note && field.choices.find(({ value }) => value === OTHER)?.value;
    if (otherValue) notes++;
    const choices = field.choices.filter(({ value }) => value !== otherValue);
    steps.push({ ...step, choices, choiceKey: key, textKey: otherValue && note?.key, otherValue });
  }
  return steps.length > 0 && steps.length + notes === fields.length ? steps : undefined;
}
