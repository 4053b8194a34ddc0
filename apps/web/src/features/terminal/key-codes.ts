/** What the keys of the row on a touch screen send. */

const ARROWS = { up: 'A', down: 'B', right: 'C', left: 'D' };

export type Arrow = keyof typeof ARROWS;

export function arrowCode(arrow: Arrow, held: { control: boolean; applicationMode: boolean }): string {
  return `\x1b${held.control ? '[1;5' : held.applicationMode ? 'O' : '['}${ARROWS[arrow]}`;
}

/** What a character sends with Ctrl, if it has such a code. */
export function controlCode(character: string): string | undefined {
  if (character === ' ') return '\0';
  return /^[@-_a-z]$/.test(character) ? String.fromCharCode(character.charCodeAt(0) & 0x1f) : undefined;
}

/** The one character by which `after` is longer than `before`, wherever the caret was. */
export function addedCharacter(before: string, after: string): string | undefined {
  if (after.length !== before.length + 1) return undefined;
  let at = 0;
  while (at < before.length && before[at] === after[at]) at++;
  return after[at];
}
