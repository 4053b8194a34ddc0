import type { ForgeItem, ForgeItemDetails, WorktreeSpec } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { CircleDot, GitPullRequest, Search } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { ListOption } from '../../ui/ListOption.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { isUrl } from '../../ui/newer-apis.ts';
import { SearchList } from '../../ui/SearchList.tsx';
import { useActiveOption } from '../../ui/use-active-option.ts';
import './forges.css';

const KINDS = {
  issue: { name: 'Issue', icon: CircleDot },
  'pull-request': { name: 'Pull request', icon: GitPullRequest },
  unknown: { name: 'Look up', icon: Search },
};

type Option = Pick<ForgeItem, 'number'> & Partial<ForgeItem>;

interface StartFromProps {
  folder: string;
  /** `start` is for the worktree of a pull request. */
  onChosen(text: string, start: Pick<WorktreeSpec, 'from' | 'pullRequest'> | undefined): void;
  onClose(): void;
}

/** Picks the issue or the pull request that a new session is about. */
export default function StartFromDialog({ folder, onChosen, onClose }: StartFromProps): ReactElement {
  const socket = useSocket();
  const machine = useMachineName();
  const { data: items, error } = useBridgeQuery('forge.items', { folder }, { staleTime: 0 });
  const [typed, setTyped] = useState('');
  const [fromFork, setFromFork] = useState<ForgeItemDetails>();
  const choose = useMutation({
    async mutationFn({ number, trusted }: { number: number; trusted?: ForgeItemDetails }) {
      const item = trusted ?? (await socket.request('forge.item', { folder, number, machine }));
      const { head, fork, text, url } = item;
      // The number alone would find another item, in this project's repository.
      if (isUrl(typed.trim()) && !typed.trim().toLowerCase().startsWith(url.toLowerCase()))
        throw new Error('That link is not of this project’s repository.');
      if (fork && !trusted) return setFromFork(item);
      const params = head && { machine, folder, number, head, trustFork: trusted !== undefined };
      onChosen(text, params ? await socket.request('forge.fetch', params) : undefined);
    },
  });
  const number = Number(/(?:^#?|\/(?:pull|issues)\/)(\d{1,9})(?:$|[/?#])/.exec(typed.trim())?.[1]);
  const found = (items ?? []).filter((item) =>
    number ? item.number === number : item.title.toLowerCase().includes(typed.trim().toLowerCase()),
  );
  // Only recent open items are listed, and any other can be asked for by its number.
  const options: Option[] = number && found.length === 0 ? [{ number }] : found;
  const active = useActiveOption(options.length);
  const pick = (option: Option | undefined): void => {
    if (option && !choose.isPending) choose.mutate({ number: option.number });
  };
  const problem = (choose.error ?? error)?.message;
  const isAsking = choose.isPending || (!items && !error);
  const noMatch = items && options.length === 0 ? 'Nothing recent and open matches. Type a number.' : undefined;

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
    <Modal title="Pick an issue or a pull request" bare onClose={onClose}>
      <SearchList
        field={{
          'aria-label': 'Number, link or title',
          placeholder: 'Issue or pull request, or its link',
          value: typed,
        }}
        label="Issues and pull requests"
        className="forge-items"
        active={active}
        note={isAsking ? 'Asking GitHub…' : noMatch}
        onType={setTyped}
        onEnter={() => pick(options[active.index])}
      >
        {options.map((option, index) => {
          const { name, icon: Icon } = KINDS[option.kind ?? 'unknown'];
          const text = `#${option.number} ${option.title ?? ''}`.trim();
          return (
            <ListOption
              key={option.number}
              active={active}
              index={index}
              label={`${name} ${text}`}
              onPick={() => pick(option)}
            >
              <Icon />
              <span className="clip" dir="auto">
                {text}
              </span>
              <span className="soft small">{option.author}</span>
            </ListOption>
          );
        })}
      </SearchList>
      {problem && (
        <p className="problem forge-problem" role="alert">
          {problem}
        </p>
      )}
    </Modal>
  );
}
