import { draftFor } from '../bridge/drafts.ts';
import { showComposer } from './panel.ts';

/** Adds text to what has been typed, and takes the user there. Only they can send it. */
export function addToComposer(draftKey: string, text: string): void {
  draftFor(draftKey).change((draft) => ({
    text: draft.text.includes(text) ? draft.text : [draft.text.trimEnd(), text].filter(Boolean).join('\n\n'),
  }));
  showComposer();
}
