import { useEffect } from 'react';
import { Observable, useSelected } from '../../bridge/observable.ts';
import type { PromptDraft } from '../../bridge/outbox.ts';
import { type Saved, saved } from '../../bridge/saved.ts';

/** Saving on each key would write a long paste again and again. */
const SAVE_DELAY_MS = 300;

export const EMPTY_DRAFT: PromptDraft = { text: '', uploads: [] };

/** The prompt that is being written. It outlives a reload, and its composer too, since an upload may end later. */
export class Draft {
  readonly content: Observable<PromptDraft>;
  /** How many attachments are still on their way to the bridge. */
  readonly pending = new Observable(0);
  readonly #store: Saved<PromptDraft>;
  #timer: number | undefined;

  constructor(key: string) {
    this.#store = saved('browser', `draft:${key}`);
    this.content = new Observable(this.#store.get() ?? EMPTY_DRAFT);
  }

  change(next: (draft: PromptDraft) => PromptDraft): void {
    this.content.set(next(this.content.value));
    this.#timer ??= window.setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  save(): void {
    const draft = this.content.value;
    if (this.#timer !== undefined) this.#store.set(draft.text || draft.uploads.length > 0 ? draft : undefined);
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

const drafts = new Map<string, Draft>();
window.addEventListener('pagehide', () => {
  for (const draft of drafts.values()) draft.save();
});

export function useDraft(key: string): [PromptDraft, Draft] {
  const draft = drafts.get(key) ?? new Draft(key);
  drafts.set(key, draft);
  useEffect(() => () => draft.save(), [draft]);
  return [useSelected(draft.content, (content) => content), draft];
}
