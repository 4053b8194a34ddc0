import type { FormStep, FormValue } from '@flybridge/protocol';

/** What the user has entered for one question. */
export interface StepAnswer {
  /** Positions among its choices. */
  chosen: number[];
  /** Whether "Other" is chosen. Its text is kept when it is not, and then not sent. */
  other: boolean;
  text: string;
}

export const NO_ANSWER: StepAnswer = { chosen: [], other: false, text: '' };

/** The answer after a choice has been pressed. */
export function withChoice({ multiple }: FormStep, answer: StepAnswer, index: number): StepAnswer {
  if (!multiple) return { ...answer, chosen: [index], other: false };
  const others = answer.chosen.filter((one) => one !== index);
  return { ...answer, chosen: answer.chosen.includes(index) ? others : [...others, index] };
}

export function withOther({ multiple }: FormStep, answer: StepAnswer, other: boolean): StepAnswer {
  return { ...answer, other, chosen: other && !multiple ? [] : answer.chosen };
}

export function isAnswered({ chosen, other, text }: StepAnswer): boolean {
  return chosen.length > 0 || (other && text.trim() !== '');
}

/** The form's values that say these answers. */
export function stepValues(steps: FormStep[], answers: StepAnswer[]): Record<string, FormValue> {
  const values = new Map<string, FormValue>();
  for (const [index, { choices, multiple, choiceKey, textKey, otherValue, secret }] of steps.entries()) {
    const { chosen, other, text } = answers[index] ?? NO_ANSWER;
    const picked = choices.filter((_, position) => chosen.includes(position)).map(({ value }) => value);
    if (other && text.trim() && textKey !== undefined) {
      // Spaces may be part of a password.
      values.set(textKey, secret ? text : text.trim());
      if (otherValue !== undefined) picked.push(otherValue);
    }
    const [first] = picked;
    if (choiceKey !== undefined && first !== undefined) values.set(choiceKey, multiple ? picked : first);
  }
  return Object.fromEntries(values);
}
