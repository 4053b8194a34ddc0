import type { SavedPrompt, SlashCommand } from '@flybridge/protocol';

/** The text with a saved prompt in place of its name. An agent's own command of that name is left for the agent. */
export function expandSavedPrompt(
  text: string,
  prompts: readonly SavedPrompt[],
  commands: readonly SlashCommand[],
): string {
  const [word = '', typed] = /^\/(\S+)/.exec(text) ?? [];
  const prompt = prompts.find(({ name }) => name === typed);
  return prompt && !commands.some(({ name }) => name === typed) ? prompt.text + text.slice(word.length) : text;
}
