import { tell } from './settings.ts';

/** Nothing tells of every `pushState` in every browser. */
const POLL_MS = 250;

interface FrameHistory {
  canGoBack: boolean;
  canGoForward: boolean;
  back(): unknown;
  forward(): unknown;
}

/** The Navigation API stays within this frame. `history.back()` could take the page around it back too. */
const { navigation } = window as { navigation?: FrameHistory };

let told = '';

export function reportLocation({ always }: { always: boolean }): void {
  const now = {
    path: location.pathname + location.search + location.hash,
    canGoBack: navigation?.canGoBack ?? false,
    canGoForward: navigation?.canGoForward ?? false,
  };
  if (always || JSON.stringify(now) !== told) tell({ type: 'location', ...now });
  told = JSON.stringify(now);
}

export function followLocation(): void {
  reportLocation({ always: true });
  setInterval(() => reportLocation({ always: false }), POLL_MS);
}

export function travel(direction: 'back' | 'forward'): void {
  if (direction === 'back' ? navigation?.canGoBack : navigation?.canGoForward) navigation?.[direction]();
}
