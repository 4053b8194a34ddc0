/**
 * Characters that a model reads and a person does not see: controls other than tab and line feed, format characters (Unicode tags
 * among them) and the supplement of variation selectors. The two joiners stay, since Persian and emoji need them.
 */
export const INVISIBLE = /(?![\t\n\u200c\u200d])[\p{Cc}\p{Cf}]|[\u{E0100}-\u{E01EF}]/gu;

/** Somebody else's text, without what the user could not see before sending it to an agent. */
export function visibleText(text: string): string {
  return text.replace(INVISIBLE, '');
}
