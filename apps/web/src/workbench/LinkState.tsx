import type { MachineInfo } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { useBridgeCommand } from '../bridge/queries.ts';
import { Button } from '../ui/Button.tsx';
import './link-state.css';

/** Parts that the settings and the notices both show of a link. */

export function LinkProgress({ machine, fraction }: { machine: string; fraction: number }): ReactElement {
  return <progress className="link-progress" aria-label={`Installing Flybridge on ${machine}`} value={fraction} />;
}

export function ConnectButton({ machine: { name } }: { machine: MachineInfo }): ReactElement {
  const connect = useBridgeCommand('machines.connect');
  return (
    <Button aria-label={`Connect to ${name}`} onClick={() => connect.mutate({ name })}>
      Connect
    </Button>
  );
}
