/** The design tokens, for the parts of the page that don't read CSS. */

export type Theme = 'system' | 'light' | 'dark';

const CODE_FONT_PX = 12.5;
const CODE_LINE_PX = 20;

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
const changes = new EventTarget();
const look: { theme: Theme; textScale: number } = { theme: 'system', textScale: 1 };

export function setLook(theme: Theme, textScale: number): void {
  Object.assign(look, { theme, textScale });
  const root = document.documentElement;
  root.style.setProperty('--text-scale', String(textScale));
  const scheme = isDark() ? 'dark' : 'light';
  if (root.dataset.theme === scheme) return;
  root.dataset.theme = scheme;
  for (const meta of document.querySelectorAll('meta[name="theme-color"]')) meta.setAttribute('content', token('page'));
  changes.dispatchEvent(new Event('change'));
}
darkScheme.addEventListener('change', () => setLook(look.theme, look.textScale));

export function isDark(): boolean {
  return look.theme === 'system' ? darkScheme.matches : look.theme === 'dark';
}

export function onSchemeChange(listener: () => void, signal?: AbortSignal): void {
  changes.addEventListener('change', listener, { signal });
}

/** An editor or a terminal takes these two when it is made. */
export function codeFontSize(): number {
  return CODE_FONT_PX * look.textScale;
}

export function codeLineHeight(): number {
  return Math.round(CODE_LINE_PX * look.textScale);
}

export function token(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  // The build shortens #ffffff to #fff, which Monaco doesn't take.
  return /^#\w{3,4}$/.test(value) ? value.replace(/\w/g, '$&$&') : value;
}

/** Monaco and xterm measure the font once, so it has to be there first. Without it they use the fallback. */
export async function codeFontLoaded(): Promise<void> {
  await document.fonts.load(`${codeFontSize()}px ${token('font-code')}`).catch(() => {});
}
