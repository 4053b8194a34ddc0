import { chord, type Shortcut } from '../ui/shortcut.ts';

/** The page's shortcuts. The sheet of shortcuts lists each. */

/** In a field that has text, these keys move the caret. */
function outsideText(shortcut: Shortcut): Shortcut {
  const isInText = ({ target }: KeyboardEvent): boolean =>
    target instanceof HTMLElement && target.matches('textarea, input') && (target as HTMLInputElement).value !== '';
  return { ...shortcut, matches: (event) => shortcut.matches(event) && !isInText(event) };
}

/** Escape stops only where it has nothing else to close or leave. */
function stopKeys(): Shortcut {
  const [escapeKey, anywhere] = [chord('Escape'), chord('.', 'Mod')];
  const isFree = ({ target }: KeyboardEvent): boolean =>
    target instanceof Element &&
    target.matches('body, .composer textarea, [role="log"], [role="log"] button') &&
    !document.querySelector('.find-bar, .selection-bar, .workbench-main[inert]');
  return {
    label: escapeKey.label,
    aria: `${escapeKey.aria} ${anywhere.aria}`,
    matches: (event) => anywhere.matches(event) || (escapeKey.matches(event) && isFree(event)),
  };
}

export const KEYS = {
  palette: chord('K', 'Mod'),
  newSession: chord('O', 'Mod', 'Shift'),
  previousSession: chord('ArrowUp', 'Alt'),
  nextSession: chord('ArrowDown', 'Alt'),
  nextWanting: chord('ArrowDown', 'Alt', 'Shift'),
  overview: chord('O', 'Mod', 'Alt'),
  otherPane: chord('S', 'Mod', 'Alt'),
  settings: chord(',', 'Mod'),
  find: chord('F', 'Mod'),
  allow: chord('Y', 'Mod', 'Alt'),
  reject: chord('N', 'Mod', 'Alt'),
  composer: chord('Escape', 'Shift'),
  panel: chord('B', 'Mod', 'Alt'),
  changes: chord('C', 'Mod', 'Alt'),
  preview: chord('V', 'Mod', 'Alt'),
  pick: chord('K', 'Mod', 'Alt'),
  files: chord('E', 'Mod', 'Alt'),
  terminal: chord('J', 'Mod', 'Alt'),
  inspector: chord('M', 'Mod', 'Alt'),
  goToFile: chord('P', 'Mod'),
  searchFiles: chord('F', 'Mod', 'Shift'),
  save: chord('S', 'Mod'),
  quoteFile: chord('A', 'Mod', 'Alt'),
  // A terminal can't tell these three from the same keys without Shift, so no program needs them.
  terminalFind: chord('F', 'Mod', 'Shift'),
  terminalCopy: chord('C', 'Mod', 'Shift'),
  quoteTerminal: chord('L', 'Mod', 'Shift'),
  stop: stopKeys(),
  previousPrompt: outsideText(chord('ArrowUp', 'Mod')),
  nextPrompt: outsideText(chord('ArrowDown', 'Mod')),
  shortcuts: chord('/', 'Mod'),
};
