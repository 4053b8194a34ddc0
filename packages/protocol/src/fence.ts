/** The text as a Markdown code block, which nothing in the text can close. */
export function inFence(text: string): string {
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2) + 1);
  return `${fence}\n${text}\n${fence}`;
}
