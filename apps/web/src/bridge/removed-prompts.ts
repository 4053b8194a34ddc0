import type { PromptDraft } from '@flybridge/client';
import { Observable } from '@flybridge/client';

/** More than one line shows. */
const PREVIEW_CHARACTERS = 300;

export interface RemovedPrompt {
  id: string;
  /** The composer above which it is offered. */
  draftKey: string;
  preview: string;
  undo(): unknown;
}

/** The prompts that were removed in this page before they reached an agent, the latest last. */
export const removedPrompts = new Observable<readonly RemovedPrompt[]>([]);

export function previewOf({ text, uploads }: PromptDraft): string {
  return text.slice(0, PREVIEW_CHARACTERS) || uploads.map(({ name }) => name).join(', ');
}

export function offerUndo(removed: RemovedPrompt): void {
  removedPrompts.set([...removedPrompts.value.filter(({ id }) => id !== removed.id), removed]);
}
