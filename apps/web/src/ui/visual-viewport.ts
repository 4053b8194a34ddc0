/** Below this, the style sheets save every row that they can: on a phone on its side, or above its keyboard. */
const SHORT_PX = 520;

/** Sizes the layout to what is visible, so that a phone's keyboard never covers the composer. */
export function followVisualViewport(): void {
  const viewport = window.visualViewport;
  if (!viewport) return;
  const update = (): void => {
    // Pinching shrinks the visual viewport too, and the layout must stay put for that.
    if (viewport.scale > 1) return;
    document.documentElement.style.setProperty('--viewport-height', `${viewport.height}px`);
    document.documentElement.toggleAttribute('data-short', viewport.height <= SHORT_PX);
    document.documentElement.style.setProperty('--viewport-top', `${viewport.offsetTop}px`);
  };
  update();
  viewport.addEventListener('resize', update);
  viewport.addEventListener('scroll', update);
}
