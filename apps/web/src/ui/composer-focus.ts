/** After a choice, the next thing that a user does is type. On a phone this would raise the keyboard uninvited. */
export function focusComposer(): void {
  if (!matchMedia('(pointer: coarse)').matches) document.querySelector<HTMLElement>('.composer textarea')?.focus();
}
