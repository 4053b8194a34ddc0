import { countOf, type Distance, type GitStatus, type Params, type SessionState } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeQuery, whenFresh } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { GitTerminal } from '../../workbench/GitTerminal.tsx';
import { OperationNotice } from './OperationNotice.tsx';
import './git.css';

interface GitBranchDialogProps {
  session: SessionState;
  status: GitStatus;
  onClose(): void;
}

type Action = Params<'git.branch'>['action'];

const DONE: Record<Action, string> = {
  create: 'Created and switched to',
  rename: 'Renamed the branch to',
  switch: 'Switched to',
  'set-base': 'The base is now',
};
const UPDATED = { current: 'Already up to date.', merged: 'Updated.', conflicts: '' };

/** Where the branch stands, and the ways to update it, rename it and leave it. */
export default function GitBranchDialog({ session, status, onClose }: GitBranchDialogProps): ReactElement {
  const socket = useSocket();
  const { id: sessionId } = session;
  const { branch, head, base, upstream, remote, operation } = status;
  const branches = useBridgeQuery('git.branches', { sessionId }, { staleTime: 0 }).data ?? [];
  const [name, setName] = useState('');
  const [picked, setPicked] = useState('');
  const command = useMutation({ mutationFn: (run: () => Promise<string>) => run(), onSettled: whenFresh });
  const change = (action: Action, to: string): void =>
    command.mutate(async () => {
      await socket.request('git.branch', { sessionId, action, name: to });
      setName('');
      setPicked('');
      return `${DONE[action]} ${to}.`;
    });
  const update = (from: 'base' | 'upstream'): void =>
    command.mutate(async () => UPDATED[await socket.request('git.update', { sessionId, branch, head, from })]);
  const submit = (action: Action, to: string) => (event: FormEvent) => {
    event.preventDefault();
    change(action, to);
  };
  const others = branches.filter((one) => one !== branch).map((one) => [one, one] as const);
  const bases = [...new Set([base?.name ?? [], branches].flat())].map((one) => [one, one] as const);
  const isOnBase = base?.name === (upstream?.name ?? branch);

  return (
    <Modal title="Branch" onClose={onClose}>
      <div className="form git-body">
        <p className="wraps">
          <code>{branch ?? `Detached at ${head?.slice(0, 7)}`}</code>
        </p>
        <OperationNotice session={session} status={status} onHandedOver={onClose} />
        <fieldset className="bare" disabled={command.isPending || operation !== null}>
          {remote && branch && head && (
            <div className="git-row">
              <p className="soft small">{upstream ? describe(upstream) : `Not pushed to ${remote} yet.`}</p>
              <Button onClick={() => update('upstream')}>Pull</Button>
            </div>
          )}
          {branch && head && (
            <div className="git-row">
              <SelectField
                label="Base"
                value={base?.name ?? ''}
                choices={base ? bases : [['', 'None'], ...bases]}
                onChange={(to) => change('set-base', to)}
              />
              <Button disabled={!base || isOnBase} onClick={() => update('base')}>
                Update from base
              </Button>
              {base && !isOnBase && <p className="soft small git-note">{describe(base)}</p>}
            </div>
          )}
          <form className="git-row" data-disposable onSubmit={submit('switch', picked)}>
            <SelectField
              label="Other branch"
              value={picked}
              choices={[['', others.length > 0 ? 'Choose…' : 'There is none'], ...others]}
              onChange={setPicked}
            />
            <Button type="submit" disabled={!picked}>
              Switch
            </Button>
          </form>
          <form className="git-row" data-disposable onSubmit={submit('create', name.trim())}>
            <TextField code label="Branch name" value={name} onChange={setName} />
            <Button disabled={!name.trim() || !branch} onClick={() => change('rename', name.trim())}>
              Rename
            </Button>
            <Button type="submit" disabled={!name.trim()}>
              Create
            </Button>
          </form>
        </fieldset>
        <GitTerminal session={session} inDialog />
        {command.error && (
          <p className="problem" role="alert">
            {command.error.message}
          </p>
        )}
        <p className="soft small wraps" role="status">
          {command.data ?? 'Uncommitted changes come along. Nothing is stashed or overwritten.'}
        </p>
      </div>
    </Modal>
  );
}

function describe({ name, ahead, behind }: Distance): string {
  return ahead + behind === 0
    ? `Level with ${name}, as of the last fetch.`
    : `${countOf(ahead, 'commit')} ahead of ${name} and ${behind} behind, as of the last fetch.`;
}
