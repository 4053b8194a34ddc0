import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useOpenFolder } from './use-open-folder.ts';

/** Anyone can write a link, and an agent may run a project's hooks as it starts. So a new folder needs a click. */
export function UnknownFolder({ folder, onOpened }: { folder: string; onOpened(folder: string): void }): ReactElement {
  const open = useOpenFolder(onOpened);
  if (open.error) return <Notice tone="error" title={open.error.message} advice="Choose another folder below." />;
  return (
    <Notice
      tone="warning"
      title={`This link names a folder that is not open: ${folder}`}
      advice="No agent is started there until you say so."
    >
      <div className="actions">
        <Button onClick={() => open.mutate(folder)}>Use this folder</Button>
      </div>
    </Notice>
  );
}
