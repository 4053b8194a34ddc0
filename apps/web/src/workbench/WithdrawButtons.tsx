import { Pencil, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LiveSession } from '../bridge/live-session.ts';
import { useSelected } from '../bridge/observable.ts';
import { type UnsentPrompt, withdrawable } from '../bridge/outbox.ts';
import { IconButton } from '../ui/Button.tsx';
import { focusComposer } from './composer-focus.ts';

/** Takes a prompt back from the outbox. One that was sent without an answer may have arrived, and gets no buttons. */
export function WithdrawButtons({ live, prompt }: { live: LiveSession; prompt: UnsentPrompt }): ReactNode {
  const possible = useSelected(withdrawable, (ids) => ids.includes(prompt.id));
  const withdraw = (purpose: 'edit' | 'remove'): void => {
    live.withdraw(prompt, purpose);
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
