import { useEffect, useState } from 'react';
import type { PromptDraft } from '../../bridge/live-session.ts';
import { saved } from '../../bridge/saved.ts';

/** Saving on each key would write a long paste again and again. */
const SAVE_DELAY_MS = 300;

export const EMPTY_DRAFT: PromptDraft = { text: '', uploads: [] };

export type SetDraft = (change: (draft: PromptDraft) => PromptDraft) => void;

/** The prompt that is being written, which outlives a reload. `key` must not change while the component is mounted. */
export function useDraft(key: string): [PromptDraft, SetDraft] {
  const [keeper] = useState(() => {
    const store = saved<PromptDraft>('browser', `draft:${key}`);
    let draft = store.get() ?? EMPTY_DRAFT;
    let timer: number | undefined;
    const save = (): void => {
      if (timer !== undefined) store.set(draft.text || draft.uploads.length > 0 ? draft : undefined);
      clearTimeout(timer);
      timer = undefined;
    };
    const change = (next: (draft: PromptDraft) => PromptDraft): PromptDraft => {
      draft = next(draft);
      timer ??= window.setTimeout(save, SAVE_DELAY_MS);
      return draft;
    };
    return { first: draft, save, change };
  });
  const [draft, setDraft] = useState(keeper.first);
  useEffect(() => {
    window.addEventListener('pagehide', keeper.save);
    return () => {
      window.removeEventListener('pagehide', keeper.save);
      keeper.save();
    };
  }, [keeper]);
  return [draft, (next) => setDraft(keeper.change(next))];
}
