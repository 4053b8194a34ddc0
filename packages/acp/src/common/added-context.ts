/** What agents keep in their history as the user's or their own words, though nobody said it. */

/** Flybridge and its proxies put the first three before a prompt. Agents add the others. */
const TAGS = [
  'project-instructions',
  'reverted',
  'transcript',
  'session_context',
  'environment_context',
  'system-reminder',
  'task-notification',
].join('|');

/** The URI of the transcript, for an agent that takes it as a resource. */
export const TRANSCRIPT_URI = 'flybridge:transcript.md';

const ADDED_TO_PROMPT = [
  // An embedded file, which agents also name in a link.
  /(?:^|\n)<context ref="[^\n]*>\n[\s\S]*\n<\/context>$/,
  new RegExp(`^\\s*(?:<(${TAGS})(?: [^\\n]*)?>\\n[\\s\\S]*?\\n</\\1>\\s*)+`),
  new RegExp(`^${TRANSCRIPT_URI}$`),
  /^(?:\[Function Response: [^\]\n]*\])+$/,
  /^\[Request interrupted by user[^\]\n]*\]$/,
];

export function withoutAddedContext(prompt: string): string {
  return ADDED_TO_PROMPT.reduce((text, pattern) => text.replace(pattern, ''), prompt);
}

export function withoutCallNotes(answer: string): string {
  return answer.replace(/(?:\[Function Call: [^\]\n]*\])+$/, '');
}

/** Agents make a title of a prompt's first block, whatever that is. */
export function isAddedContext(title: string): boolean {
  return title.includes(TRANSCRIPT_URI) || new RegExp(`^\\s*<(${TAGS})[ >]`).test(title);
}
