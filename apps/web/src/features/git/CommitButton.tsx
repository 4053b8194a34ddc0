import type { CommitOutcome, SessionState } from '@flybridge/protocol';
import { GitCommitHorizontal } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { CommitDialog } from './CommitDialog.tsx';
import './git.css';

interface CommitButtonProps {
  session: SessionState;
  disabled: boolean;
  onCommitted(outcome: Extract<CommitOutcome, { commit: string }>): void;
}

export function CommitButton({ session, disabled, onCommitted }: CommitButtonProps): ReactElement {
  const [open, setOpen] = useState(false);
  useActions([!disabled && { name: 'Commit…', icon: GitCommitHorizontal, run: () => setOpen(true) }]);
  return (
    <>
      <Button disabled={disabled} onClick={() => setOpen(true)}>
        Commit
      </Button>
      {open && (
        <CommitDialog
          session={session}
          onClose={() => setOpen(false)}
          onCommitted={(outcome) => {
            setOpen(false);
            onCommitted(outcome);
          }}
        />
      )}
    </>
  );
}
