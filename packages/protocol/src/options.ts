/** A setting that an agent offers for a session, such as its model or its mode. */

export interface OptionChoice {
  value: string;
  name: string;
  description?: string;
  group?: string;
}

export type SessionOption = { id: string; name: string; description?: string; category?: string } & (
  | { type: 'select'; value: string; choices: OptionChoice[] }
  | { type: 'boolean'; value: boolean }
);

export type OptionValue = SessionOption['value'];

export function acceptsValue(option: SessionOption, value: OptionValue): boolean {
  return option.type === 'boolean'
    ? typeof value === 'boolean'
    : option.choices.some((choice) => choice.value === value);
}

export type OptionValues = [id: string, value: OptionValue][];

/** The model comes first, since it decides which values the other options have. */
export function valuesOf(options: readonly SessionOption[]): OptionValues {
  const models = options.filter(({ category }) => category === 'model');
  return [...new Set([...models, ...options])].map(({ id, value }) => [id, value]);
}
