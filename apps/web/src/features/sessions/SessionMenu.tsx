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
  Pin,
  PinOff,
  Power,
  RotateCw,
  Trash2,
} from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type ReactNode, useEffect, useState } from 'react';
import { preloadedPart } from '../../bridge/lazy-part.tsx';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { type Action, type Offered, runAction, useActions } from '../../workbench/actions.ts';
import { MenuItems } from './MenuItems.tsx';
import { type ExportFormat, exportSession } from './transfer.ts';

const RenameDialog = preloadedPart(async () => (await import('./RenameDialog.tsx')).default);
const ArchiveSessions = preloadedPart(async () => (await import('./ArchiveSessions.tsx')).default);
const DeleteDialog = preloadedPart(async () => (await import('./DeleteDialog.tsx')).default);

interface SessionMenuProps {
  session: SessionState;
  /** What other features offer. */
  more: Offered;
  /** What another part of the page offers already. The menu lists it, and does not offer it a second time. */
  borrowed: (Pick<Action, 'name' | 'icon'> | false)[];
  /** The agent's ways to sign in, which call `onChosen` when one has begun. */
  renderSignIn(onChosen: () => void): ReactNode;
}

/** What can be done to a session as a whole. */
export function SessionMenu({ session, more, borrowed, renderSignIn }: SessionMenuProps): ReactNode {
  const { id: sessionId, draft, archived, pinned, phase, can, agentName, signInMethods, lastPromptId } = session;
  const [dialog, setDialog] = useState<'rename' | 'archive' | 'delete' | 'sign-in'>();
  const pin = useBridgeCommand('session.pin');
  const catchUp = useBridgeCommand('session.catchUp');
  const close = useBridgeCommand('session.close');
  const signOut = useBridgeCommand('session.signOut');
  const restart = useBridgeCommand('session.restart');
  const save = useMutation({ mutationFn: (format: ExportFormat) => exportSession(session, format) });
  const onClose = (): void => setDialog(undefined);
  const failed = [pin, catchUp, close, signOut, restart, save].find(({ error }) => error);

  const running = !draft && phase.name !== 'stopped';
  const groups: Offered[] = [
    [
      !draft && { icon: Pencil, name: 'Rename', run: () => setDialog('rename') },
      !draft &&
        !archived && {
          icon: pinned ? PinOff : Pin,
          name: pinned ? 'Unpin' : 'Pin',
          run: () => pin.mutate({ sessionId, pinned: !pinned }),
        },
      !draft && {
        icon: archived ? ArchiveRestore : Archive,
        name: archived ? 'Unarchive' : 'Archive',
        run: () => setDialog('archive'),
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
  // They must be there if the page goes offline.
  useEffect(() => {
    if (!draft) for (const part of [RenameDialog, ArchiveSessions, DeleteDialog]) part.preload();
  }, [draft]);
  if (!groups.flat().some(Boolean)) return null;
  const first: Offered = borrowed.map((action) => action && { ...action, run: () => runAction(action) });
  return (
    <>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <IconButton icon={Ellipsis} label="Session actions" />
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
            <MenuItems groups={[first, ...groups]} onPick={({ run }) => run()} />
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      {dialog === 'rename' && <RenameDialog session={session} onClose={onClose} />}
      {dialog === 'delete' && <DeleteDialog session={session} onClose={onClose} />}
      {dialog === 'sign-in' && (
        <Modal title={`Sign in to ${agentName}`} onClose={onClose}>
          {renderSignIn(onClose)}
        </Modal>
      )}
      {dialog === 'archive' && <ArchiveSessions sessions={[session]} onClose={onClose} />}
      {failed?.error && <Problem text={failed.error.message} onClose={failed.reset} />}
    </>
  );
}
