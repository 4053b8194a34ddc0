/** Setting or resetting DEC private modes, the keypad's mode, or a full reset. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const MODE_CHANGE = /\x1b(?:\[\?([\d;]{1,512})([hl])|([=>c]))/g;
/** The start of such a sequence, whose rest comes with the next bytes. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const CUT_OFF = /\x1b(?:\[(?:\?[\d;]{0,512})?)?$/;
const LONGEST_CUT_OFF = 515;
/** Wrapping, and a visible cursor. */
const SET_AT_FIRST = ['7', '25'];
/** A terminal has a few dozen. */
const MAX_MODES = 64;

/**
 * Bytes that leave a fresh terminal in the modes that `output` would: the alternate screen, mouse reports, bracketed
 * paste. They can stand in its place, and are never longer.
 */
export function modesOf(output: Buffer): Buffer {
  const text = output.toString('latin1');
  const changed = new Map<string, 'h' | 'l'>();
  let keypad = '';
  for (const [, modes = '', change, single] of text.matchAll(MODE_CHANGE)) {
    if (single) keypad = single === '=' ? '\x1b=' : '';
    if (single === 'c') changed.clear();
    for (const mode of modes.split(';').filter(Boolean)) {
      const setting = change === 'h' ? 'h' : 'l';
      changed.delete(mode);
      if (SET_AT_FIRST.includes(mode) === (setting === 'l') && changed.size < MAX_MODES) changed.set(mode, setting);
    }
  }
  const sequences = ['h', 'l'].map((setting) => {
    const modes = [...changed.keys()].filter((mode) => changed.get(mode) === setting);
    return modes.length > 0 ? `\x1b[?${modes.join(';')}${setting}` : '';
  });
  const cutOff = CUT_OFF.exec(text.slice(-LONGEST_CUT_OFF))?.[0] ?? '';
  return Buffer.from(sequences.join('') + keypad + cutOff, 'latin1');
}
