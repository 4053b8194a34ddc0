import { type FormField, type FormValue, fieldProblem } from '@flybridge/protocol';

/** A field as its control holds it. Numbers and dates are text until they are sent. */
export type Entered = string | boolean | string[];

export function initialEntry(field: FormField): Entered {
  if (field.type === 'boolean') return field.initial ?? false;
  if (field.type === 'choices') return field.initial ?? [];
  if (field.type === 'text' && field.format === 'date-time' && field.initial) {
    const time = new Date(field.initial);
    // The control takes local time, without a zone.
    return Number.isNaN(time.getTime())
      ? ''
      : new Date(time.getTime() - time.getTimezoneOffset() * 60_000)
          .toISOString()
          .slice(0, time.getSeconds() ? 19 : 16);
  }
  return String(field.initial ?? '');
}

/** What is sent for a field. One that was left empty is not sent at all. */
export function sentValue(field: FormField, entered: Entered): FormValue | undefined {
  if (entered === '' || (Array.isArray(entered) && entered.length === 0 && !field.required)) return undefined;
  if (field.type === 'number') return String(entered).trim() === '' ? undefined : Number(entered);
  return field.type === 'text' && field.format === 'date-time'
    ? (new Date(String(entered)).toJSON() ?? entered)
    : entered;
}

export function problemWith(field: FormField, value: FormValue | undefined): string | undefined {
  const problem = fieldProblem(field, value);
  if (problem || field.type !== 'text' || !field.pattern || typeof value !== 'string') return problem;
  try {
    return new RegExp(field.pattern, 'u').test(value) ? undefined : `It must match the pattern ${field.pattern}`;
  } catch {
    // A pattern in another dialect is left for the agent to check.
    return undefined;
  }
}
