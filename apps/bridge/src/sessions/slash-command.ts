import type { ContentBlock } from '@flybridge/acp';

/** Agents take a prompt for a command only if it starts with the slash, so nothing may be put before such a one. */
export function isCommand(prompt: readonly ContentBlock[]): boolean {
  return prompt.some((block) => block.type === 'text' && /^\/[\w:-]+(\s|$)/.test(block.text));
}
