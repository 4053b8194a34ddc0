import type { LiveSession } from '@flybridge/client';
import { type KeyboardEvent, useRef } from 'react';
import { saved } from '../../bridge/saved.ts';

/** As many as anyone steps back through, and none so long that they would fill the browser's storage. */
const KEPT_PROMPTS = 50;
const MAX_KEPT_CHARACTERS = 10_000;

const history = saved<string[]>('browser', 'prompts');

export function rememberPrompt(text: string): void {
  if (text.trim() && text.length <= MAX_KEPT_CHARACTERS)
    history.set([...new Set([text, ...(history.get() ?? [])])].slice(0, KEPT_PROMPTS));
}

/** This session's prompts, the latest first, and then those that this browser has sent to others. */
function earlierPrompts(live: LiveSession): string[] {
  const own = new Map<number, string>();
  for (const entry of live.state.value.view?.entries ?? []) {
    if (entry.kind !== 'message' || entry.role !== 'user' || entry.parent !== undefined) continue;
    const first = entry.partOf ?? entry.id;
    if (first === entry.id || own.has(first)) own.set(first, (own.get(first) ?? '') + entry.text);
  }
  return [...new Set([...[...own.values()].reverse(), ...(history.get() ?? [])])].filter(Boolean);
}

/** Up and Down step through earlier prompts, from an empty box and for as long as the recalled text is not edited. */
export function useRecall(
  live: LiveSession,
  text: string,
  show: (text: string) => void,
): (event: KeyboardEvent<HTMLTextAreaElement>) => boolean {
  const recalling = useRef({ prompts: [] as string[], index: -1 });
  return (event) => {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return false;
    if (text === '') recalling.current = { prompts: earlierPrompts(live), index: -1 };
    const { prompts, index } = recalling.current;
    const { selectionStart } = event.currentTarget;
    // Within a prompt of several lines, the keys move the caret until it is on the first or the last.
    const moreLines = (step > 0 ? text.slice(0, selectionStart) : text.slice(selectionStart)).includes('\n');
    const next = index + step;
    if (text !== (prompts[index] ?? '') || moreLines || next < -1 || next >= prompts.length) return false;
    event.preventDefault();
    recalling.current.index = next;
    show(prompts[next] ?? '');
    return true;
  };
}
