import type { SessionContext } from './context.ts';

/** All the settings that an agent is started and its session is opened with, as text to compare. */
export function agentSettings({ agents, config }: SessionContext, agentId: string): string {
  const { extras, acpV2 } = config.current;
  return JSON.stringify([agents.all().find(({ id }) => id === agentId), extras, acpV2]);
}
