const CONTROL = 'button, a, [role="menuitem"], [role="option"], [role="treeitem"]';
/** A list that knows its rows only by their places gives a removed row's button to the next row. */
const REMOVES = /^(Remove|Delete)\b/;

/**
 * The second click of a double click was aimed at what the first one hit. When rows have moved up in between, or a dialog has
 * opened or closed, another control lies under the pointer, and it must not get that click.
 */
export function ignoreStraySecondClicks(): void {
  let aimedAt: Element | null = null;
  const onClick = (event: MouseEvent): void => {
    const control = event.target instanceof Element ? event.target.closest(CONTROL) : null;
    // A click that a key or a script makes has the count 0.
    if (event.detail === 1) aimedAt = control;
    if (event.detail < 2 || !control) return;
    if (control === aimedAt && !REMOVES.test(control.ariaLabel ?? control.textContent)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener('click', onClick, { capture: true });
}
