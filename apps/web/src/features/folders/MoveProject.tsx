import { projectOf, type SessionState } from '@flybridge/protocol';
import { FolderSearch } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import FolderDialog from './FolderDialog.tsx';

/** Lets the user say where a session's missing project folder is now. */
export default function MoveProject({ session }: { session: SessionState }): ReactElement {
  const [open, setOpen] = useState(false);
  const move = useBridgeCommand('session.move');
  const choose = (folder: string): void => {
    setOpen(false);
    move.mutate({ sessionId: session.id, folder });
  };
  return (
    <>
      <Button look="primary" disabled={move.isPending} onClick={() => setOpen(true)}>
        <FolderSearch />
        Choose the new folder
      </Button>
      {move.error && <span className="problem">{move.error.message}</span>}
      {open && (
        <FolderDialog
          title="Where is the project now?"
          value={projectOf(session).replace(/[^/\\]+$/, '')}
          missing={projectOf(session)}
          onChange={choose}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
