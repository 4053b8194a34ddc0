import type { SessionState } from '@flybridge/protocol';

/** The model that last answered or, if the agent never says, the one that is chosen. */
export function modelOf({ modelInUse, options }: SessionState): string | undefined {
  const option = options.find(({ category }) => category === 'model');
  const chosen = option?.type === 'select' ? option.choices.find(({ value }) => value === option.value) : undefined;
  return modelInUse ?? chosen?.name;
}
