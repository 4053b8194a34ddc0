/** An app that focuses a field when it loads would take the keystrokes of a user who is writing a message, at every reload. */
export function guardFocus(): void {
  const { focus } = HTMLElement.prototype;
  HTMLElement.prototype.focus = function (options) {
    // A tap does not always give the frame the focus.
    if (document.hasFocus() || navigator.userActivation?.isActive) focus.call(this, options);
  };
}
