import type { SessionState } from '@flybridge/protocol';
import {
  Archive,
  ArchiveRestore,
  Ellipsis,
  KeyRound,
  LogOut,
  type LucideIcon,
  Pencil,
  Power,
  Trash2,
} from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type FormEvent, type ReactElement, type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';

interface SessionMenuProps {
  session: SessionState;
  /** The agent's ways to sign in, which call `onChosen` when one has begun. */
  renderSignIn(onChosen: () => void): ReactNode;
}

/** What can be done to a session as a whole. */
export function SessionMenu({ session, renderSignIn }: SessionMenuProps): ReactNode {
  const { id: sessionId, draft, archived, phase, can, agentName, signInMethods } = session;
  const [dialog, setDialog] = useState<'rename' | 'delete' | 'sign-in'>();
  const archive = useBridgeCommand('session.archive');
  const close = useBridgeCommand('session.close');
  const signOut = useBridgeCommand('session.signOut');
  const onClose = (): void => setDialog(undefined);
  const failed = [archive, close, signOut].find(({ error }) => error);

  const items: (false | undefined | [LucideIcon, string, () => void])[] = [
    !draft && [Pencil, 'Rename', () => setDialog('rename')],
    !draft && [
      archived ? ArchiveRestore : Archive,
      archived ? 'Unarchive' : 'Archive',
      () => archive.mutate({ sessionId, archived: !archived }),
    ],
    !draft && phase.name !== 'stopped' && [Power, 'Close agent', () => close.mutate({ sessionId })],
    signInMethods.length > 0 && [KeyRound, `Sign in to ${agentName}`, () => setDialog('sign-in')],
    can?.signOut && [LogOut, `Sign out of ${agentName}`, () => signOut.mutate({ sessionId })],
    !draft && [Trash2, 'Delete', () => setDialog('delete')],
  ];
  const offered = items.filter((item) => Array.isArray(item));
  if (offered.length === 0) return null;
  return (
    <>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <IconButton icon={Ellipsis} label="Session actions" />
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
            {offered.map(([Icon, label, act]) => (
              <DropdownMenu.Item key={label} className="menu-item" onSelect={act}>
                <Icon className="soft" />
                {label}
              </DropdownMenu.Item>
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
      {failed && (
        <Modal title="That did not work" onClose={failed.reset}>
          <p role="alert">{failed.error?.message}</p>
        </Modal>
      )}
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

function Delete({ session: { id: sessionId, can, agentName }, onClose }: DialogProps): ReactElement {
  const [, navigate] = useLocation();
  const remove = useBridgeCommand('session.delete');
  const leave = (): void => navigate('/', { replace: true });
  if (remove.data) {
    return (
      <Modal title="Deleted here only" onClose={leave}>
        <p role="alert">{remove.data}</p>
      </Modal>
    );
  }
  return (
    <Confirm
      title="Delete this session?"
      action="Delete"
      pending={remove.isPending}
      problem={remove.error?.message}
      onClose={onClose}
      onConfirm={() => remove.mutate({ sessionId }, { onSuccess: (warning) => warning ?? leave() })}
    >
      Its conversation is erased{can?.delete ? `, here and in ${agentName}’s own history` : ''}. The project’s files
      stay as they are. This can’t be undone.
    </Confirm>
  );
}
