import { LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';
import type { Restoring } from './use-worktree.ts';

export function RestoreButton({ restore, look }: { restore: Restoring; look?: 'primary' }): ReactElement {
  return (
    <Button look={look} disabled={restore.isPending} onClick={() => restore.mutate()}>
      {restore.isPending && <LoaderCircle className="spin" />}
      Restore the worktree
    </Button>
  );
}
