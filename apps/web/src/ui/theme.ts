/** The design tokens, for the parts of the page that don't read CSS. */

const darkScheme = matchMedia('(prefers-color-scheme: dark)');

export const CODE_FONT_SIZE = 12.5;

export function isDark(): boolean {
  return darkScheme.matches;
}

export function onSchemeChange(listener: () => void, signal?: AbortSignal): void {
  darkScheme.addEventListener('change', listener, { signal });
}

export function token(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  // The build shortens #ffffff to #fff, which Monaco doesn't take.
  return /^#\w{3,4}$/.test(value) ? value.replace(/\w/g, '$&$&') : value;
}

/** Monaco and xterm measure the font once, so it has to be there first. Without it they use the fallback. */
export async function codeFontLoaded(): Promise<void> {
  await document.fonts.load(`${CODE_FONT_SIZE}px ${token('font-code')}`).catch(() => {});
}
