import type { Transcript } from '@flybridge/acp';
import { acceptsValue, type OptionValues, type SessionOption, valuesOf } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import type { Store } from '../../store/store.ts';
import { AgentFailure, cannotStart } from '../agents/failures.ts';
import type { AgentRun } from './agent-run.ts';

/** What carries over to an agent's next session. A mode never does, so that full access has to be chosen each time. */
const REMEMBERED_CATEGORIES = ['model', 'thought_level'];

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

/**
 * Sets those of `wanted` that differ, and then shows the agent's options. One that it refuses, or no longer offers, gets a
 * notice. If that is the mode, a prompt that waits is not sent, since it may have been written for a more careful one.
 */
export async function applyOptions(run: AgentRun, wanted: OptionValues, transcript: Transcript): Promise<void> {
  const earlier = transcript.state.options;
  const offersNone = run.options.list.length === 0;
  if (offersNone) run.options.adopt(earlier);
  let lostMode: string | undefined;
  for (const [id, value] of wanted) {
    const offered = run.options.list.find((other) => other.id === id);
    const option = offered ?? earlier.find((other) => other.id === id && other.category === 'mode');
    if (!option || (offered?.value === value && !offersNone)) continue;
    try {
      if (!offered || !acceptsValue(offered, value)) throw new Error('The agent no longer offers it.');
      await run.setOption(id, value);
    } catch (error) {
      // The agent has gone, and the next one is given the same values.
      if (error instanceof AgentFailure) throw error;
      const title = `${option.name} could not be set to “${value}” again.`;
      transcript.notice({ severity: 'warning', title, description: messageOf(error) });
      if (option.category === 'mode') lostMode = title;
    }
  }
  run.options.release();
  if (lostMode && transcript.state.heldPrompt !== null)
    throw cannotStart(lostMode, 'Your message has not been sent. Check the mode, then restart to send it.');
}
