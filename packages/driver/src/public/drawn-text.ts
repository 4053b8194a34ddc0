/** These run in the page, so they can use nothing from outside themselves. */

/** The changed lines of a diff, as the page draws them. */
export interface DiffLines {
  removed: string[];
  added: string[];
}

/** The lines of a Monaco diff, once it has drawn any change. */
export function drawnChanges(diff: Element): DiffLines | undefined {
  // Monaco keeps its rows in any order, and marks one by a row of another layer at the same height.
  const rows = [...diff.querySelectorAll('.view-line')]
    .map((row) => ({
      top: Math.round(row.getBoundingClientRect().top),
      text: (row.textContent ?? '').replaceAll('\u00a0', ' ').trimEnd(),
      editor: row.closest('.editor'),
      inserted: row.closest('.view-zones') !== null,
    }))
    .sort((one, other) => one.top - other.top);
  const [removed = [], added = []] = ['.line-delete', '.line-insert'].map((mark) => {
    const marks = [...diff.querySelectorAll(`.view-overlays ${mark}`)];
    return rows
      .filter(({ top, editor, inserted }) =>
        // In one column, the removed lines are inserted between the rows of the new text.
        inserted
          ? mark === '.line-delete'
          : marks.some(
              (one) =>
                one.closest('.editor') === editor &&
                Math.round(one.getBoundingClientRect().top) === top &&
                (mark === '.line-insert' || diff.classList.contains('side-by-side')),
            ),
      )
      .map(({ text }) => text);
  });
  return removed.length + added.length > 0 ? { removed, added } : undefined;
}

/** All the text of a terminal, once it has caught up with the rows on screen, which are written first. */
export function terminalText(terminal: Element): string | undefined {
  const text = terminal.querySelector('pre')?.textContent ?? '';
  const drawn = terminal.querySelector('.xterm-rows')?.textContent?.replace(/\s/g, '');
  if (!drawn)
    return /^No output(?! yet)/.test(terminal.querySelector('.terminal-note')?.textContent ?? '') ? '' : undefined;
  return text.replace(/\s/g, '').includes(drawn) ? text : undefined;
}

/** Resolves when the editor has followed the new height. */
export async function setFullHeight(diff: HTMLElement, isFull: boolean): Promise<void> {
  if (!diff.closest('[data-compact]')) return;
  diff.style.setProperty('--diff-height', isFull ? 'initial' : null);
  for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
}
