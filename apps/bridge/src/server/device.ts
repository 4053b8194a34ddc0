import Bowser from 'bowser';

/** Longer than any browser's. */
const MAX_USER_AGENT_CHARACTERS = 500;

/** "Safari on iOS", from a User-Agent header. */
export function deviceOf(userAgent: string | undefined): string | undefined {
  if (!userAgent) return undefined;
  const { browser, os } = Bowser.parse(userAgent.slice(0, MAX_USER_AGENT_CHARACTERS));
  return [browser.name, os.name].filter(Boolean).join(' on ').slice(0, 100) || undefined;
}
