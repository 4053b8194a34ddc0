import type { GitStatus } from '@flybridge/protocol';
import { ArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';

interface PushButtonProps {
  status: GitStatus;
  disabled: boolean;
  onPush(): void;
}

export function PushButton({
  status: { head, remote, remoteBranch },
  disabled,
  onPush,
}: PushButtonProps): ReactElement {
  const canPush = !disabled && head !== null;
  const target = remote && remoteBranch ? `Push to ${remote}/${remoteBranch}` : undefined;
  useActions([canPush && { name: 'Push', icon: ArrowUp, run: onPush }]);
  return (
    <Button disabled={!canPush} title={target} onClick={onPush}>
      Push
    </Button>
  );
}
