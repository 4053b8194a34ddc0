import { useEffect } from 'react';
import { Observable, useSelected } from './observable.ts';
import type { PromptDraft } from './outbox.ts';
import { type Saved, saved } from './saved.ts';

/** Saving on each key would write a long paste again and again. */
const SAVE_DELAY_MS = 300;

/** Lines of a file or a terminal that go with the next prompt. */
export interface Quote {
  id: string;
  /** Relative to the session's folder. Absent for a terminal. */
  path?: string;
  /** The first and the last, from 1. */
  lines?: [number, number];
  /** The lines are of the file as it was before the changes. */
  removed?: boolean;
  code: string;
  comment: string;
}

export interface DraftContent extends PromptDraft {
  quotes: Quote[];
}

export const EMPTY_DRAFT: DraftContent = { text: '', uploads: [], quotes: [] };

/** The prompt that is being written. It outlives a reload, and its composer too, since an upload may end later. */
export class Draft {
  readonly content: Observable<DraftContent>;
  /** How many attachments are still on their way to the bridge. */
  readonly pending = new Observable(0);
  /** Why some did not get there, until a composer has said so. */
  readonly uploadFailures = new Observable<readonly string[]>([]);
  readonly #store: Saved<Partial<DraftContent>>;
  #timer: number | undefined;

  constructor(key: string) {
    this.#store = saved('browser', `draft:${key}`);
    this.content = new Observable({ ...EMPTY_DRAFT, ...this.#store.get() });
  }

  change(next: (draft: DraftContent) => Partial<DraftContent>): void {
    this.content.set({ ...this.content.value, ...next(this.content.value) });
    this.#timer ??= window.setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  /** Adds a quote, or replaces the one that has its id. */
  putQuote(quote: Quote): void {
    this.change(({ quotes }) => ({
      quotes: quotes.some(({ id }) => id === quote.id)
        ? quotes.map((one) => (one.id === quote.id ? quote : one))
        : [...quotes, quote],
    }));
  }

  removeQuote(quoteId: string): void {
    this.change(({ quotes }) => ({ quotes: quotes.filter(({ id }) => id !== quoteId) }));
  }

  save(): void {
    const draft = this.content.value;
    if (this.#timer !== undefined)
      this.#store.set(draft.text || draft.uploads.length + draft.quotes.length > 0 ? draft : undefined);
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

const drafts = new Map<string, Draft>();
window.addEventListener('pagehide', saveDrafts);
// A phone ends a page in the background without a `pagehide`.
document.addEventListener('visibilitychange', saveDrafts);

export function saveDrafts(): void {
  for (const draft of drafts.values()) draft.save();
}

export function isUploading(): boolean {
  return [...drafts.values()].some(({ pending }) => pending.value > 0);
}

export function draftFor(key: string): Draft {
  const draft = drafts.get(key) ?? new Draft(key);
  drafts.set(key, draft);
  return draft;
}

export function useDraft(key: string): [DraftContent, Draft] {
  const draft = draftFor(key);
  useEffect(() => () => draft.save(), [draft]);
  return [useSelected(draft.content, (content) => content), draft];
}
