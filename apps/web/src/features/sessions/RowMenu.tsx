import { UNTITLED } from '@flybridge/protocol';
import { Archive, ArchiveRestore, CheckCheck, Columns2, Pencil, Pin, PinOff, SquareCheck, Trash2 } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type ReactElement, useRef, useState } from 'react';
import { useSessionList, useSocket } from '../../bridge/use-client.ts';
import { Problem } from '../../ui/Problem.tsx';
import type { Offered } from '../../workbench/actions.ts';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import ArchiveSessions from './ArchiveSessions.tsx';
import DeleteDialog from './DeleteDialog.tsx';
import { MenuItems } from './MenuItems.tsx';
import RenameDialog from './RenameDialog.tsx';
import type { MenuRequest } from './use-row-input.ts';

interface RowMenuProps extends MenuRequest {
  onSelect(): void;
  onNavigate(): void;
  onClose(): void;
}

/** The menu of one row, and then the dialog that was picked from it. */
export default function RowMenu({ session: asked, x, y, onSelect, onNavigate, onClose }: RowMenuProps): ReactElement {
  const socket = useSocket();
  const { ids, openBeside } = useShownSessions();
  const session = useSessionList()?.find(({ id }) => id === asked.id) ?? asked;
  const { id: sessionId, pinned, archived, unread } = session;
  const [step, setStep] = useState<'menu' | 'closed' | 'rename' | 'archive' | 'delete' | Error>('menu');
  const picked = useRef<() => void>(undefined);

  // A row that has moved to another group is another element.
  const focusRow = (): void => {
    const rows = [...document.querySelectorAll<HTMLElement>(`[data-session="${sessionId}"] > a`)];
    rows.findLast(({ offsetParent }) => offsetParent)?.focus();
  };
  const finish = (): void => {
    onClose();
    requestAnimationFrame(() => document.activeElement === document.body && focusRow());
  };
  const send = (request: Promise<unknown>): void => void request.then(finish, setStep);
  const andClose = (act: () => void) => (): void => {
    act();
    onClose();
  };
  const groups: Offered[] = [
    [
      ids.length > 0 &&
        !ids.includes(sessionId) && {
          name: 'Open to the side',
          icon: Columns2,
          run: andClose(() => {
            onNavigate();
            openBeside(sessionId);
          }),
        },
      !archived && {
        name: pinned ? 'Unpin' : 'Pin',
        icon: pinned ? PinOff : Pin,
        run: () => send(socket.request('session.pin', { sessionId, pinned: !pinned })),
      },
      unread && {
        name: 'Mark as read',
        icon: CheckCheck,
        run: () => send(socket.request('session.markRead', { sessionId, at: unread.at })),
      },
      { name: 'Rename', icon: Pencil, run: () => setStep('rename') },
      { name: 'Select', icon: SquareCheck, run: andClose(onSelect) },
    ],
    [
      {
        name: archived ? 'Unarchive' : 'Archive',
        icon: archived ? ArchiveRestore : Archive,
        run: () => setStep('archive'),
      },
      { name: 'Delete', icon: Trash2, run: () => setStep('delete') },
    ],
  ];

  if (step instanceof Error) return <Problem text={step.message} onClose={finish} />;
  if (step === 'rename') return <RenameDialog session={session} onClose={finish} />;
  if (step === 'archive') return <ArchiveSessions sessions={[session]} onClose={finish} />;
  if (step === 'delete') return <DeleteDialog session={session} onClose={finish} />;
  return (
    <DropdownMenu.Root modal={false} open={step === 'menu'} onOpenChange={() => setStep('closed')}>
      <DropdownMenu.Trigger
        className="row-menu-anchor"
        tabIndex={-1}
        aria-label={`Actions for ${session.title ?? UNTITLED}`}
        style={{ left: x, top: y }}
      />
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          collisionPadding={8}
          // What was picked may open a dialog, which gives the focus back to where it finds it.
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (picked.current || document.activeElement === document.body) focusRow();
            (picked.current ?? onClose)();
          }}
        >
          <MenuItems
            groups={groups}
            onPick={({ run }) => {
              picked.current = run;
            }}
          />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
