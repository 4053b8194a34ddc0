import type { FormValue } from './form.ts';
import type { OptionChoice } from './options.ts';

export interface StepChoice extends OptionChoice {
  /** A sketch or a piece of code that shows what the choice would mean. */
  preview?: string;
}

/** One question of a form that is a series of questions. It is answered with the values of the fields that it names. */
export interface FormStep {
  question: string;
  /** A word or two for its topic. */
  header?: string;
  choices: StepChoice[];
  multiple: boolean;
  /** The field that takes the choice. Absent if the answer can only be typed. */
  choiceKey?: string;
  /** The field that takes an answer in the user's own words, if the agent accepts one. */
  textKey?: string;
  /** The choice that must go with such an answer. It is not among `choices`. */
  otherValue?: string;
  required: boolean;
  /** The answer is hidden as it is typed, and is not kept. */
  secret: boolean;
}

/** The names of what was chosen, and then what was typed. Empty if the question was skipped. */
export function answerTo({ choices, choiceKey, textKey }: FormStep, values: Record<string, FormValue>): string[] {
  const given = (key: string | undefined): unknown[] =>
    key !== undefined && Object.hasOwn(values, key) ? [values[key]].flat() : [];
  const chosen = choices.filter(({ value }) => given(choiceKey).includes(value)).map(({ name }) => name);
  return [...chosen, ...given(textKey).map((text) => String(text).trim())].filter(Boolean);
}
