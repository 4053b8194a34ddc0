import type { ContentBlock } from '@flybridge/acp';
import type { SlashCommand } from '@flybridge/protocol';

const COMMAND = /^\/([\w:.-]+)(\s|$)/;

/** Agents take a prompt for a command only if it starts with the slash, so nothing may be put before such a one. */
export function isCommand(prompt: readonly ContentBlock[]): boolean {
  return prompt.some((block) => block.type === 'text' && COMMAND.test(block.text));
}

/** "/tmp is full" is none. An agent that has only just started may not have listed its commands yet. */
export function isKnownCommand(text: string, commands: readonly SlashCommand[]): boolean {
  const word = COMMAND.exec(text)?.[1];
  return word !== undefined && (commands.length === 0 || commands.some(({ name }) => name === word));
}
