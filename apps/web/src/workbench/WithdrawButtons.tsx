import type { LiveSession, UnsentPrompt } from '@flybridge/client';
import { Pencil, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { draftFor, EMPTY_DRAFT, NEW_SESSION_DRAFT } from '../bridge/drafts.ts';
import { offerUndo, previewOf } from '../bridge/removed-prompts.ts';
import { useClient } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { IconButton } from '../ui/Button.tsx';
import { focusComposer } from './composer-focus.ts';

/** Takes a prompt back from the outbox. One that was sent without an answer may have arrived, and gets no buttons. */
export function WithdrawButtons({ live, prompt }: { live: LiveSession; prompt: UnsentPrompt }): ReactNode {
  const possible = useSelected(useClient().outbox.withdrawable, (ids) => ids.includes(prompt.id));
  const withdraw = (purpose: 'edit' | 'remove'): void => {
    takeBack(live, prompt, purpose);
    focusComposer();
  };
  return (
    possible && (
      <span className="withdraw-buttons">
        <IconButton icon={Pencil} label="Edit" onClick={() => withdraw('edit')} />
        <IconButton icon={X} label="Remove" onClick={() => withdraw('remove')} />
      </span>
    )
  );
}

function takeBack(live: LiveSession, prompt: UnsentPrompt, purpose: 'edit' | 'remove'): void {
  const outcome = live.withdraw(prompt);
  if (outcome === 'too late') return;
  const isAbandoned = outcome === 'abandoned';
  if (isAbandoned) {
    // There will be no such session, so what was typed for it goes back to the new-session page.
    const typed = draftFor(live.id);
    draftFor(NEW_SESSION_DRAFT).putBack(typed.content.value);
    typed.change(() => EMPTY_DRAFT);
  }
  const draftKey = isAbandoned ? NEW_SESSION_DRAFT : live.id;
  const edit = (): void => draftFor(draftKey).putBack(prompt);
  const undo = isAbandoned ? edit : (): void => live.prompt(prompt, prompt.mentions);
  if (purpose === 'edit') edit();
  else offerUndo({ id: prompt.id, draftKey, preview: previewOf(prompt), undo });
}
