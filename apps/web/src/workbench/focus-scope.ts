import { createContext, type DOMAttributes, use } from 'react';
import { flushSync } from 'react-dom';

/**
 * Where several sessions are on screen, each is a scope, and at most one scope has the focus. Only that one offers actions
 * and takes keys, drops and requests. What is outside all scopes always does.
 */
export const FocusScope = createContext(true);

export function useHasFocus(): boolean {
  return use(FocusScope);
}

/** The handlers with which a scope's element calls `take` when the user turns to it. */
export function takingFocus(hasFocus: boolean, take: () => void): DOMAttributes<HTMLElement> {
  if (hasFocus) return {};
  return {
    onPointerDownCapture: take,
    onFocusCapture: take,
    onDragEnterCapture: take,
    // A click on a scroll bar moves no caret. A key belongs to the scope that it is typed in, before any shortcut sees it.
    onKeyDownCapture: () => flushSync(take),
  };
}
