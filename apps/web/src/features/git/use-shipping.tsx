import type { GitStatus, SessionState } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { ArrowUp, GitCommitHorizontal } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useActions } from '../../workbench/actions.ts';
import { GitPrompt } from '../../workbench/GitPrompt.tsx';
import { CommitDialog } from './CommitDialog.tsx';
import { OperationNotice } from './OperationNotice.tsx';
import { type Pushing, usePush } from './use-push.tsx';
import './git.css';

/** The header and the list of steps go on saying what was done. */
const DONE_SHOWN_MS = 20_000;

export interface Shipping {
  buttons: ReactNode;
  notices: ReactNode;
  /** What was done last, in a few words. */
  done: string | undefined;
  push: Pushing['run'];
}

/** Commit and Push, with their dialogs and what they have to say. Outside a repository there is nothing to show. */
export function useShipping(session: SessionState, status: GitStatus | null | undefined): Shipping {
  const [committing, setCommitting] = useState(false);
  const [done, setDone] = useState<string>();
  const [warning, setWarning] = useState<string | null>(null);
  useEffect(() => {
    if (done === undefined) return;
    const timer = setTimeout(() => setDone(undefined), DONE_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [done]);
  const pushing = usePush(session.id);
  const push = useMutation({
    mutationFn: pushing.run,
    onMutate: () => setDone(undefined),
    onSuccess: (name) => setDone(name && `Pushed to ${name}.`),
  });
  const canCommit = status?.operation === null && session.gitCommand === null;
  const canPush = canCommit && status.head !== null && !push.isPending;
  const target = status?.remote && status.remoteBranch ? `Push to ${status.remote}/${status.remoteBranch}` : undefined;
  useActions([
    canCommit && { name: 'Commit…', icon: GitCommitHorizontal, run: () => setCommitting(true) },
    canPush && { name: 'Push', icon: ArrowUp, run: () => push.mutate() },
  ]);
  return {
    done,
    push: pushing.run,
    buttons: status && (
      <>
        <Button disabled={!canCommit} onClick={() => setCommitting(true)}>
          Commit
        </Button>
        <Button disabled={!canPush} title={target} onClick={() => push.mutate()}>
          Push
        </Button>
        {committing && (
          <CommitDialog
            session={session}
            onClose={() => setCommitting(false)}
            onCommitted={(outcome) => {
              setCommitting(false);
              setDone(`Committed as ${outcome.commit}.`);
              setWarning(outcome.warning);
              push.reset();
            }}
          />
        )}
        {pushing.dialog}
      </>
    ),
    notices: status && (
      <>
        <OperationNotice session={session} status={status} />
        <GitPrompt session={session} />
        {warning && (
          <Notice tone="warning" title="The commit was made." advice={warning} onDismiss={() => setWarning(null)} />
        )}
        {push.error && (
          <Notice tone="error" title="Nothing was pushed." advice={push.error.message} onDismiss={push.reset} />
        )}
      </>
    ),
  };
}
