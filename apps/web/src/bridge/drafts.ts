import type { PromptDraft, Saved } from '@flybridge/client';
import { newId, Observable } from '@flybridge/client';
import { useEffect } from 'react';
import { saved, savedNames } from './saved.ts';
import { useSelected } from './use-selected.ts';

/** Saving on each key would write a long paste again and again. */
const SAVE_DELAY_MS = 300;

/** Lines of a file or a terminal that go with the next prompt. */
export interface Quote {
  id: string;
  /** Relative to the session's folder. Absent for a terminal. */
  path?: string;
  /** What it is, if it is from neither a file nor a terminal. */
  source?: string;
  /** The first and the last, from 1. */
  lines?: [number, number];
  /** The lines are of the file as it was before the changes. */
  removed?: boolean;
  /** The file on disk did not have them when the prompt was about to be sent. */
  gone?: boolean;
  /** The lines above and below, by which they are found again. */
  around?: [above: string[], below: string[]];
  code: string;
  comment: string;
}

export interface DraftContent extends PromptDraft {
  quotes: Quote[];
}

export const EMPTY_DRAFT: DraftContent = { text: '', uploads: [], quotes: [], task: undefined };

/** The composer of the new-session page. A session's has the session's id as its key. */
export const NEW_SESSION_DRAFT = 'new';

interface StoredDraft {
  /** Each text that is stored gets a new name, so no tab writes over what was typed in another. */
  name: string;
  content: Partial<DraftContent> & { savedAt?: number };
}

function latestDraft(prefix: string): StoredDraft | undefined {
  return savedNames(prefix)
    .filter((name) => name === prefix || name.startsWith(`${prefix}:`))
    .map((name) => ({ name, content: saved<StoredDraft['content']>('browser', name).get() ?? {} }))
    .sort((a, b) => (b.content.savedAt ?? 0) - (a.content.savedAt ?? 0))[0];
}

/**
 * The prompt that is being written. It outlives a reload, its tab, and its composer too, since an upload may end later. A tab
 * that has no draft of its own starts with the latest of any tab.
 */
export class Draft {
  readonly content: Observable<DraftContent>;
  /** How many attachments are still on their way to the bridge. */
  readonly pending = new Observable(0);
  /** Why some did not get there, until a composer has said so. */
  readonly uploadFailures = new Observable<readonly string[]>([]);
  readonly #prefix: string;
  /** What was typed in this tab. */
  readonly #own: Saved<StoredDraft>;
  /** The name of the stored draft that the next one replaces. */
  #name: string | undefined;
  #timer: number | undefined;

  constructor(key: string) {
    this.#prefix = `draft:${key}`;
    this.#own = saved('tab', `own draft:${key}`);
    const stored = this.#own.get() ?? latestDraft(this.#prefix);
    const { text = '', uploads = [], quotes = [], task } = stored?.content ?? {};
    this.#name = stored?.name;
    this.content = new Observable<DraftContent>({ text, uploads, quotes, task });
  }

  change(next: (draft: DraftContent) => Partial<DraftContent>): void {
    this.content.set({ ...this.content.value, ...next(this.content.value) });
    this.#timer ??= window.setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  /** Puts a prompt that was not sent in front of what has been typed since. */
  putBack({ text, uploads, quotes = [], task }: PromptDraft & Partial<DraftContent>): void {
    this.change((draft) => ({
      text: [text, draft.text].filter(Boolean).join('\n\n'),
      uploads: [...uploads, ...draft.uploads],
      quotes: [...quotes, ...draft.quotes],
      task: task ?? draft.task,
    }));
    this.save();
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
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const draft = this.content.value;
    const isEmpty = !draft.text && !draft.task && draft.uploads.length + draft.quotes.length === 0;
    if (this.#name) saved('browser', this.#name).set(undefined);
    this.#name = isEmpty ? undefined : `${this.#prefix}:${newId()}`;
    this.#own.set(this.#name ? { name: this.#name, content: { ...draft, savedAt: Date.now() } } : undefined);
    this.share();
  }

  /** Stores this tab's draft where it outlasts the tab, unless it is there. A tab that began with a copy may have removed it. */
  share(): void {
    const own = this.#own.get();
    if (own && !savedNames(own.name).includes(own.name)) saved('browser', own.name).set(own.content);
  }
}

const drafts = new Map<string, Draft>();
window.addEventListener('pagehide', saveDrafts);
// A phone ends a page in the background without a `pagehide`.
document.addEventListener('visibilitychange', saveDrafts);
window.addEventListener('storage', ({ newValue }) => {
  if (newValue === null) for (const draft of drafts.values()) draft.share();
});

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
