import type { OptionChoice } from './options.ts';

/** A form that an agent asks the user to fill in. */

export type FormField = { key: string; title: string; description?: string; required: boolean } & (
  | {
      type: 'text';
      initial?: string;
      min?: number;
      max?: number;
      pattern?: string;
      format?: 'email' | 'uri' | 'date' | 'date-time';
    }
  | { type: 'number'; initial?: number; min?: number; max?: number; integer: boolean }
  | { type: 'boolean'; initial?: boolean }
  | { type: 'choice'; initial?: string; choices: OptionChoice[] }
  | { type: 'choices'; initial?: string[]; min?: number; max?: number; choices: OptionChoice[] }
  /** Of a type from a later version of ACP. It can only be left out. */
  | { type: 'unknown'; initial?: undefined }
);

export type FormValue = string | number | boolean | string[];

const FORMATS = {
  email: { test: /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)*$/, needs: 'Enter an e-mail address.' },
  uri: { test: /^[a-z][a-z\d+.-]*:\S+$/i, needs: 'Enter a whole URL, such as https://example.com.' },
  date: { test: /^\d{4}-\d\d-\d\d$/, needs: 'Enter a date.' },
  'date-time': { test: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/, needs: 'Enter a date and a time.' },
};

/**
 * What is wrong with a value, if anything. A field's `pattern` is not tried here: it is the agent's own regular
 * expression, which could hold up the bridge, so only the page tries it.
 */
export function fieldProblem(field: FormField, value: FormValue | undefined): string | undefined {
  if (value === undefined) return field.required ? 'This is required.' : undefined;
  const offered = (one: unknown): boolean => 'choices' in field && field.choices.some((choice) => choice.value === one);
  switch (field.type) {
    case 'text': {
      if (typeof value !== 'string') return 'Enter text.';
      const format = field.format && FORMATS[field.format];
      if (format && !format.test.test(value)) return format.needs;
      return outOfRange(field, [...value].length, 'Enter', ' characters');
    }
    case 'number':
      if (typeof value !== 'number' || !Number.isFinite(value)) return 'Enter a number.';
      return field.integer && !Number.isInteger(value)
        ? 'Enter a whole number.'
        : outOfRange(field, value, 'Enter', '');
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'Choose yes or no.';
    case 'choice':
      return offered(value) ? undefined : 'Choose one of these.';
    case 'choices':
      return Array.isArray(value) && value.every(offered)
        ? outOfRange(field, new Set(value).size, 'Choose', '')
        : 'Choose from these.';
    case 'unknown':
      return 'Flybridge does not know this kind of field.';
  }
}

function outOfRange(
  { min, max }: { min?: number; max?: number },
  amount: number,
  verb: string,
  unit: string,
): string | undefined {
  if (min !== undefined && amount < min) return `${verb} at least ${min}${unit}.`;
  return max !== undefined && amount > max ? `${verb} at most ${max}${unit}.` : undefined;
}
