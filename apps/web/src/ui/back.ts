import { useEffect, useEffectEvent } from 'react';
import { flushSync } from 'react-dom';
import type { AroundNavHandler } from 'wouter';

/**
 * Makes Back close the topmost sheet. While one is open, the history has one extra entry with the same address. Going back is
 * asynchronous and could undo a navigation, so a sheet that is closed by a button leaves that entry: the next navigation
 * replaces it, and Back skips it.
 */

const EXTRA = 'sheet';

const sheets: (() => void)[] = [];
let wasOnExtra = isOnExtra();

function isOnExtra(): boolean {
  return history.state === EXTRA;
}

function addExtra(): void {
  if (sheets.length > 0 && !isOnExtra()) history.pushState(EXTRA, '');
  wasOnExtra = isOnExtra();
}

/** By then a sheet that was told to close has gone, unless it has asked something first. */
function addExtraLater(): void {
  wasOnExtra = isOnExtra();
  setTimeout(addExtra);
}

window.addEventListener('popstate', () => {
  const cameFromExtra = wasOnExtra && !isOnExtra();
  const close = sheets.at(-1);
  if (cameFromExtra && close) flushSync(close);
  else if (cameFromExtra) history.back();
  addExtraLater();
});

/** For the router, which passes every navigation through it. */
export const aroundNavigation: AroundNavHandler = (navigate, to, options) => {
  navigate(to, isOnExtra() ? { ...options, replace: true } : options);
  addExtraLater();
};

export function useBackCloses(open: boolean, onClose: () => void): void {
  const close = useEffectEvent(onClose);
  useEffect(() => {
    if (!open) return;
    const sheet = (): void => close();
    sheets.push(sheet);
    addExtra();
    return () => void sheets.splice(sheets.indexOf(sheet), 1);
  }, [open]);
}
