import {
  type CommitOutcome,
  countOf,
  inFence,
  isBusy,
  type SessionState,
  type UncommittedFile,
} from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { Sparkles } from 'lucide-react';
import { type FormEvent, type KeyboardEvent, type ReactElement, useRef, useState } from 'react';
import { useBridgeQuery, whenFresh } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { useThumbSized } from '../../ui/use-media.ts';
import { FilePages } from '../../viewers/review/FileSection.tsx';
import { GitPrompt } from '../../workbench/GitPrompt.tsx';
import { addToComposer } from '../../workbench/to-composer.ts';
import { CommitFile } from './CommitFile.tsx';
import { asChosen, choiceFor, type FileChoice } from './choices.ts';

/** They hold for one commit, so they lapse when the branch moves on from `head`. */
interface KeptChoices {
  head: string | null;
  made: [path: string, FileChoice][];
}

interface CommitDialogProps {
  session: SessionState;
  onCommitted(outcome: Extract<CommitOutcome, { commit: string }>): void;
  onClose(): void;
}

/** Commits chosen files and hunks. The message and the choices are kept in this tab until they have been used. */
export function CommitDialog({ session, onCommitted, onClose }: CommitDialogProps): ReactElement {
  const socket = useSocket();
  const { id: sessionId, agentName } = session;
  const isThumbSized = useThumbSized();
  const busy = isBusy(session);
  const { data: plan, error } = useBridgeQuery(
    'git.planCommit',
    { sessionId, revision: Math.round(session.workedMs) },
    { staleTime: 0, gcTime: 0, refetchOnWindowFocus: true, placeholderData: (earlier) => earlier },
  );
  const kept = saved<string>('tab', `commit message:${sessionId}`);
  const [message, setShownMessage] = useState(kept.get() ?? '');
  const setMessage = (text: string): void => {
    kept.set(text || undefined);
    setShownMessage(text);
  };
  const keptChoices = saved<KeptChoices>('tab', `commit choices:${sessionId}`);
  const [choices, setChoices] = useState(keptChoices.get);
  const made = new Map(choices?.head === plan?.head ? choices?.made : []);
  const choose = (some: KeptChoices['made']): void => {
    const next = { head: plan?.head ?? null, made: [...new Map([...made, ...some])] };
    keptChoices.set(next);
    setChoices(next);
  };
  const choiceOf = (file: UncommittedFile): FileChoice => choiceFor(file, made.get(file.path));
  const files = plan?.files ?? [];
  const chosen = files.filter((file) => choiceOf(file).included);
  const chooseAll = (some: readonly UncommittedFile[], included: boolean): void =>
    choose(some.map((file) => [file.path, { included, ownOnly: !!file.own }]));

  const draft = useMutation({
    mutationFn: () => socket.request('git.draftMessage', { sessionId, paths: chosen.map(({ path }) => path) }),
    // What was typed meanwhile stays.
    onSuccess: (text) => setMessage([kept.get(), text].filter(Boolean).join('\n\n')),
  });
  const commit = useMutation({
    async mutationFn() {
      const { branch = null, head = null } = plan ?? {};
      const picked = chosen.map((file) => asChosen(file, choiceOf(file)));
      const outcome = await socket.request('git.commit', { sessionId, branch, head, message, files: picked });
      if ('refused' in outcome) {
        // A formatter's lines would otherwise count as the user's, and be left out of the next attempt.
        choose(outcome.rewritten.map((path) => [path, { included: true, ownOnly: false }]));
        return outcome.refused;
      }
      kept.set(undefined);
      keptChoices.set(undefined);
      onCommitted(outcome);
      return undefined;
    },
    onSettled: whenFresh,
  });
  const canCommit = chosen.length > 0 && message.trim() !== '' && !busy && !commit.isPending;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (canCommit) commit.mutate();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit(event);
  };
  const handedOver = useRef<string>(undefined);
  const handOver = (): void => {
    handedOver.current = `Git refused the commit with the output below. Fix the cause. Do not commit, and do not skip the hooks.\n\n${inFence(commit.data ?? '')}`;
    onClose();
  };
  const groups = [
    ['This session’s changes', files.filter(({ own }) => own)],
    ['Other changes', files.filter(({ own }) => !own)],
  ] as const;

  return (
    <Modal
      wide
      title="Commit"
      onClose={onClose}
      afterClose={() => handedOver.current && addToComposer(sessionId, handedOver.current)}
    >
      <form className="commit-form" data-disposable onSubmit={submit} onKeyDown={onKeyDown}>
        <div className="form git-body" data-scroller>
          <TextField lines autoFocus={!isThumbSized} label="Commit message" value={message} onChange={setMessage} />
          <GitPrompt session={session} inDialog />
          {commit.data && (
            <Notice tone="error" title="Nothing was committed." advice="Git or one of its hooks said:">
              <PlainText text={commit.data} fromEnd />
              <div className="actions">
                <Button onClick={handOver}>Ask the agent to fix</Button>
              </div>
            </Notice>
          )}
          {!plan && !error && <p className="soft">Looking for changes…</p>}
          {plan && files.length === 0 && <p className="soft">There is nothing to commit.</p>}
          {groups.map(([title, some]) => {
            const hasAll = some.every((file) => choiceOf(file).included);
            return (
              some.length > 0 && (
                <section key={title} className="form-field" aria-label={title}>
                  <div className="commit-heading">
                    <h3>{title}</h3>
                    <Button look="quiet" onClick={() => chooseAll(some, !hasAll)}>
                      {hasAll ? 'Select none' : 'Select all'}
                    </Button>
                  </div>
                  <div className="file-box commit-files">
                    <FilePages listed={some} files={some.length}>
                      {(file) => (
                        <CommitFile
                          key={file.path}
                          {...{ sessionId, file }}
                          choice={choiceOf(file)}
                          onChange={(choice) => choose([[file.path, choice]])}
                        />
                      )}
                    </FilePages>
                  </div>
                </section>
              )
            );
          })}
          {plan && plan.unlisted > 0 && (
            <p className="soft small">
              {countOf(plan.unlisted, 'more file')} can’t be listed. Is a folder missing from .gitignore?
            </p>
          )}
        </div>
        <FormFooter problem={(commit.error ?? draft.error ?? error)?.message}>
          <p className="soft small wraps" role="status">
            {session.questions.length > 0
              ? `${agentName} needs you. Close this to answer: the message is kept.`
              : busy
                ? `${agentName} is ${draft.isPending ? 'writing the message…' : 'at work. Wait for the turn to end, or stop it.'}`
                : plan &&
                  `${countOf(chosen.length, 'file')}, on ${plan.branch ? `the branch ${plan.branch}` : 'a detached HEAD, which no branch keeps'}`}
          </p>
          <Button
            disabled={chosen.length === 0 || busy || draft.isPending || commit.isPending}
            onClick={() => draft.mutate()}
          >
            <Sparkles />
            Draft message
          </Button>
          <Button look="primary" type="submit" disabled={!canCommit}>
            Commit
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
