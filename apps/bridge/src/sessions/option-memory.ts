import type { Transcript } from '@flybridge/acp';
import { acceptsValue, type OptionValue, type SessionOption } from '@flybridge/protocol';
import { messageOf } from '../errors.ts';
import type { Store } from '../store/store.ts';
import type { AgentRun } from './agent-run.ts';

/** What carries over to an agent's next session. A mode never does, so that full access has to be chosen each time. */
const REMEMBERED_CATEGORIES = ['model', 'thought_level'];

export type OptionValues = [id: string, value: OptionValue][];

/** The model comes first, since it decides which values the other options have. */
export function valuesOf(options: readonly SessionOption[]): OptionValues {
  const models = options.filter(({ category }) => category === 'model');
  return [...new Set([...models, ...options])].map(({ id, value }) => [id, value]);
}

export async function rememberOptions(
  store: Store,
  agentId: string,
  changed: SessionOption,
  options: readonly SessionOption[],
): Promise<void> {
  const isRemembered = ({ category = '' }: SessionOption): boolean => REMEMBERED_CATEGORIES.includes(category);
  if (isRemembered(changed)) await store.remember(`options:${agentId}`, valuesOf(options.filter(isRemembered)));
}

export async function recallOptions(store: Store, agentId: string): Promise<OptionValues> {
  return ((await store.recall(`options:${agentId}`)) as OptionValues | undefined) ?? [];
}

/** Sets those of `wanted` that differ. One that the agent refuses, or no longer offers, gets a notice. */
export async function applyOptions(run: AgentRun, wanted: OptionValues, transcript: Transcript): Promise<void> {
  for (const [id, value] of wanted) {
    const option = transcript.state.options.find((other) => other.id === id);
    if (!option || option.value === value) continue;
    try {
      if (!acceptsValue(option, value)) throw new Error('The agent no longer offers it.');
      await run.setOption(id, value);
    } catch (error) {
      transcript.notice({
        severity: 'warning',
        title: `${option.name} could not be set to “${value}” again.`,
        description: messageOf(error),
      });
    }
  }
}
