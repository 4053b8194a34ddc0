/** Of two panes, that of the one with the focus. */
export function composerBox(): HTMLElement | null {
  return document.querySelector('.composer textarea:not([data-unfocused] *)');
}

/** After a choice, the next thing that a user does is type. On a phone this would raise the keyboard uninvited. */
export function focusComposer(): void {
  if (!matchMedia('(pointer: coarse)').matches) composerBox()?.focus();
}
