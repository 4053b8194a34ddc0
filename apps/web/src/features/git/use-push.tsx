import { countOf, type GitStatus, type PushOutcome } from '@flybridge/protocol';
import { type ReactNode, useState } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { PlainText } from '../../ui/PlainText.tsx';

export interface Pushing {
  /** Resolves with the branch that was pushed to, or undefined if the user backs out. */
  run(): Promise<string | undefined>;
  dialog: ReactNode;
}

type Carried = Extract<PushOutcome, { carried: unknown }>['carried'];
type Question = ({ remotes: string[] } | { carried: Carried }) & { answer(remote: string | undefined): void };

/** A push, with the questions that may come before it: to which remote, and whether to publish a worktree's first commit. */
export function usePush(sessionId: string): Pushing {
  const socket = useSocket();
  const [question, setQuestion] = useState<Question & { remote: string }>();
  const ask = (about: { remotes: string[] } | { carried: Carried }, remote = ''): Promise<string | undefined> =>
    new Promise<string | undefined>((answer) => setQuestion({ ...about, remote, answer })).finally(() =>
      setQuestion(undefined),
    );
  const run = async (): Promise<string | undefined> => {
    const status: GitStatus | null = await socket.request('git.status', { sessionId });
    if (!status?.remotes.length)
      throw new Error('This repository has no remote. Add one in the Terminal tab, with “git remote add origin URL”.');
    const { branch, head, remotes } = status;
    const remote = status.remote ?? (await ask({ remotes }));
    if (!remote) return undefined;
    let carried: string[] = [];
    for (;;) {
      const outcome = await socket.request('git.push', { sessionId, branch, head, remote, carried });
      if ('pushed' in outcome) return outcome.pushed;
      if (!(await ask(outcome, remote))) return undefined;
      carried = outcome.carried.commits;
    }
  };
  const cancel = (): void => question?.answer(undefined);
  const dialog =
    question &&
    ('remotes' in question ? (
      <Modal title="Push to which remote?" onClose={cancel}>
        <FormFooter>
          {question.remotes.map((remote) => (
            <Button key={remote} onClick={() => question.answer(remote)}>
              {remote}
            </Button>
          ))}
        </FormFooter>
      </Modal>
    ) : (
      <Modal title="Publish your uncommitted files too?" onClose={cancel}>
        <p>
          This branch begins with a commit of {countOf(question.carried.files.length, 'file')} that you had not
          committed when its worktree was made, untracked ones included. Pushing sends them to {question.remote}.
        </p>
        <PlainText text={question.carried.files.join('\n')} />
        <FormFooter>
          <Button onClick={cancel}>Cancel</Button>
          <Button look="danger" onClick={() => question.answer(question.remote)}>
            Push them too
          </Button>
        </FormFooter>
      </Modal>
    ));
  return { run, dialog };
}
