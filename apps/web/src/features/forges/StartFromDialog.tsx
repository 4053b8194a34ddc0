import type { ForgeItemDetails, WorktreeSpec } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { CircleDot, GitPullRequest } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { TextField } from '../../ui/TextField.tsx';
import './forges.css';

interface StartFromProps {
  folder: string;
  /** `start` is for the worktree of a pull request. */
  onChosen(text: string, start: Pick<WorktreeSpec, 'from' | 'pullRequest'> | undefined): void;
  onClose(): void;
}

/** Picks the issue or the pull request that a new session is about. */
export default function StartFromDialog({ folder, onChosen, onClose }: StartFromProps): ReactElement {
  const socket = useSocket();
  const { data: items, error } = useBridgeQuery('forge.items', { folder }, { staleTime: 0 });
  const [typed, setTyped] = useState('');
  const [fromFork, setFromFork] = useState<ForgeItemDetails>();
  const choose = useMutation({
    async mutationFn({ number, trusted }: { number: number; trusted?: ForgeItemDetails }) {
      const item = trusted ?? (await socket.request('forge.item', { folder, number }));
      const { head, fork, text, url } = item;
      // The number alone would find another item, in this project's repository.
      if (URL.canParse(typed.trim()) && !typed.trim().toLowerCase().startsWith(url.toLowerCase()))
        throw new Error('That link is not of this project’s repository.');
      if (fork && !trusted) return setFromFork(item);
      const params = head && { folder, number, head, trustFork: trusted !== undefined };
      onChosen(text, params ? await socket.request('forge.fetch', params) : undefined);
    },
  });
  const number = Number(/(?:^#?|\/(?:pull|issues)\/)(\d{1,9})(?:$|[/?#])/.exec(typed.trim())?.[1]);
  const shown = items?.filter((item) =>
    number ? item.number === number : item.title.toLowerCase().includes(typed.trim().toLowerCase()),
  );
  const wanted = number || (shown?.length === 1 ? shown[0]?.number : undefined);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (wanted) choose.mutate({ number: wanted });
  };

  if (fromFork)
    return (
      <Modal title="Trust this fork’s code?" onClose={onClose}>
        <Notice
          tone="warning"
          title={`#${fromFork.number} by ${fromFork.author} comes from ${fromFork.fork}.`}
          advice="Its worktree gets copies of your ignored files, such as .env, and your set-up command, git’s hooks and the agent all run on its code. That code can then do whatever you can. Nothing has been fetched yet."
        />
        <FormFooter problem={choose.error?.message}>
          <a
            className="button"
            data-look="quiet"
            href={`${fromFork.url}/files`}
            target="_blank"
            rel="noopener noreferrer"
          >
            Read its changes
          </a>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            look="danger"
            disabled={choose.isPending}
            onClick={() => choose.mutate({ number: fromFork.number, trusted: fromFork })}
          >
            Trust commit {fromFork.head?.slice(0, 7)}
          </Button>
        </FormFooter>
      </Modal>
    );
  return (
    <Modal title="Pick an issue or a pull request" onClose={onClose}>
      <form className="form forge-form" data-disposable onSubmit={submit}>
        <TextField label="Number, link or title" value={typed} onChange={setTyped} />
        {!items && !error && <p className="soft">Asking GitHub…</p>}
        {shown?.length === 0 && !number && <p className="soft">Nothing recent and open matches. Type a number.</p>}
        <ul className="forge-items">
          {shown?.map((item) => (
            <li key={item.number}>
              <Button look="quiet" disabled={choose.isPending} onClick={() => choose.mutate({ number: item.number })}>
                {item.kind === 'issue' ? <CircleDot /> : <GitPullRequest />}
                <span className="unseen">{item.kind === 'issue' ? 'Issue' : 'Pull request'}</span>
                <span className="clip" dir="auto">
                  #{item.number} {item.title}
                </span>
                <span className="soft">{item.author}</span>
              </Button>
            </li>
          ))}
        </ul>
        <FormFooter problem={(choose.error ?? error)?.message}>
          <Button look="primary" type="submit" disabled={!wanted || choose.isPending}>
            Continue
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
