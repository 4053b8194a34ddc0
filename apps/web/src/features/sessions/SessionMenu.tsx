import { isBusy, type SessionState } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import {
  Archive,
  ArchiveRestore,
  Ellipsis,
  FileDown,
  FileJson,
  History,
  KeyRound,
  LogOut,
  Pencil,
  Power,
  RotateCw,
  Trash2,
} from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type FormEvent, Fragment, type ReactElement, type ReactNode, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { useSessionList } from '../../bridge/use-client.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { type Offered, useActions } from '../../workbench/actions.ts';
import { type ExportFormat, exportSession } from './transfer.ts';
import { useArchive } from './use-archive.tsx';
import { deletingHere } from './use-deleted.ts';

interface SessionMenuProps {
  session: SessionState;
  /** What other features offer. */
  more: Offered;
  /** The agent's ways to sign in, which call `onChosen` when one has begun. */
  renderSignIn(onChosen: () => void): ReactNode;
}

/** What can be done to a session as a whole. */
export function SessionMenu({ session, more, renderSignIn }: SessionMenuProps): ReactNode {
  const { id: sessionId, draft, archived, phase, can, agentName, signInMethods, lastPromptId } = session;
  const [dialog, setDialog] = useState<'rename' | 'delete' | 'sign-in'>();
  const archive = useArchive(session);
  const catchUp = useBridgeCommand('session.catchUp');
  const close = useBridgeCommand('session.close');
  const signOut = useBridgeCommand('session.signOut');
  const restart = useBridgeCommand('session.restart');
  const save = useMutation({ mutationFn: (format: ExportFormat) => exportSession(session, format) });
  const onClose = (): void => setDialog(undefined);
  const failed = [catchUp, close, signOut, restart, save].find(({ error }) => error);

  const running = !draft && phase.name !== 'stopped';
  const groups: Offered[] = [
    [
      !draft && { icon: Pencil, name: 'Rename', run: () => setDialog('rename') },
      !draft && {
        icon: archived ? ArchiveRestore : Archive,
        name: archived ? 'Unarchive' : 'Archive',
        run: archive.toggle,
      },
    ],
    [
      ...more,
      !draft && { icon: FileDown, name: 'Export as Markdown', run: () => save.mutate('markdown') },
      !draft && { icon: FileJson, name: 'Export as JSON', run: () => save.mutate('json') },
    ],
    [
      running && {
        icon: RotateCw,
        name: 'Restart agent',
        run: () => restart.mutate({ sessionId, lastPromptId, context: 'restore' }),
      },
      !draft &&
        can?.load &&
        !isBusy(session) && {
          icon: History,
          name: 'Load turns from outside Flybridge',
          run: () => catchUp.mutate({ sessionId }),
        },
      running && { icon: Power, name: 'Close agent', run: () => close.mutate({ sessionId }) },
      signInMethods.length > 0 && { icon: KeyRound, name: `Sign in to ${agentName}`, run: () => setDialog('sign-in') },
      can?.signOut && { icon: LogOut, name: `Sign out of ${agentName}`, run: () => signOut.mutate({ sessionId }) },
    ],
    [!draft && { icon: Trash2, name: 'Delete', run: () => setDialog('delete') }],
  ];
  useActions(groups.flat());
  const offered = groups.map((group) => group.filter((action) => !!action)).filter((group) => group.length > 0);
  if (offered.length === 0) return null;
  return (
    <>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <IconButton icon={Ellipsis} label="Session actions" />
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
            {offered.map((group, index) => (
              <Fragment key={group[0]?.name}>
                {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
                {group.map(({ icon: Icon, name, run }) => (
                  <DropdownMenu.Item key={name} className="menu-item" onSelect={run}>
                    <Icon className="soft" />
                    {name}
                  </DropdownMenu.Item>
                ))}
              </Fragment>
            ))}
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      {dialog === 'rename' && <Rename session={session} onClose={onClose} />}
      {dialog === 'delete' && <Delete session={session} onClose={onClose} />}
      {dialog === 'sign-in' && (
        <Modal title={`Sign in to ${agentName}`} onClose={onClose}>
          {renderSignIn(onClose)}
        </Modal>
      )}
      {archive.dialog}
      {failed?.error && <Problem text={failed.error.message} onClose={failed.reset} />}
    </>
  );
}

interface DialogProps {
  session: SessionState;
  onClose(): void;
}

function Rename({ session, onClose }: DialogProps): ReactElement {
  const [title, setTitle] = useState(session.title ?? '');
  const rename = useBridgeCommand('session.rename');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    rename.mutate({ sessionId: session.id, title }, { onSuccess: onClose });
  };
  return (
    <Modal title="Rename session" onClose={onClose}>
      <form className="form" onSubmit={submit}>
        <input
          className="field"
          aria-label="Title"
          maxLength={200}
          value={title}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setTitle(target.value)}
        />
        <FormFooter problem={rename.error?.message}>
          <Button type="submit" look="primary" disabled={!title.trim() || rename.isPending}>
            Rename
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}

function Delete({ session: { id: sessionId, can, agentName, worktree }, onClose }: DialogProps): ReactElement {
  const [, navigate] = useLocation();
  const remove = useBridgeCommand('session.delete');
  const status = useBridgeQuery(
    'worktree.status',
    { sessionId },
    { enabled: worktree !== null, staleTime: 0, gcTime: 0 },
  );
  const isShared = useSessionList()?.some((other) => other.id !== sessionId && other.worktree?.root === worktree?.root);
  const goes = (status.data?.exists || status.data?.canRestore) && !isShared ? status.data : undefined;
  const lost = goes?.lost;
  const leave = (): void => navigate('/', { replace: true });
  const confirm = (hereOnly: boolean): void => {
    deletingHere.set(sessionId);
    remove.mutate({ sessionId, discardWork: Boolean(lost), hereOnly }, { onSuccess: (warning) => warning ?? leave() });
  };
  useEffect(() => () => deletingHere.set(undefined), []);
  if (remove.data) {
    return (
      <Modal title="Deleted, but a copy remains" onClose={leave}>
        <p role="alert">{remove.data}</p>
      </Modal>
    );
  }
  return (
    <Confirm
      title="Delete this session?"
      action="Delete"
      pending={remove.isPending || status.isLoading}
      problem={remove.error?.message}
      onClose={onClose}
      onConfirm={() => confirm(false)}
      milder={can?.delete ? { action: 'Delete here only', onConfirm: () => confirm(true) } : undefined}
    >
      Its conversation is erased
      {can?.delete ? `, here and in ${agentName}’s own history, unless you delete it here only` : ''}. The project’s
      files stay as they are.
      {goes && (goes.exists ? ' Its worktree is removed' : ' The kept copy of its worktree is erased')}
      {goes && (lost ? `, with ${lost}.` : '.')}
      {goes?.byCheck && ` Files that changed during its check go too: ${goes.byCheck}.`}
      {goes && goes.unmerged > 0 && ` Its commits stay on ${worktree?.branch}.`} This can’t be undone.
    </Confirm>
  );
}
