import { type ReactNode, Suspense } from 'react';
import { outdated } from '../../bridge/build.ts';
import { isViewer } from '../../bridge/credentials.ts';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { OnMachine, useMachines } from '../../bridge/machines.tsx';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useClient } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useSettled } from '../../ui/use-settled.ts';
import { describeUnsent } from './unsent.ts';

const MachineNotices = lazyPart(() => import('./MachineNotices.tsx'));
const UpgradeNotice = lazyPart(() => import('./UpgradeNotice.tsx'));

/** A drop that ends sooner than this is not worth a notice. */
const QUIET_MS = 500;

/** What the user should know of the bridge, and of the machine that this part of the page is about. */
export function ConnectionNotice({ storageTold = false }: { storageTold?: boolean }): ReactNode {
  const isOnline = useSelected(useClient().socket.connection, ({ state }) => state === 'online');
  const [machine, machines] = [useMachineName(), useMachines()];
  return (
    <>
      <BridgeNotice storageTold={storageTold && !machine} />
      <Suspense>
        {isOnline && (machine || machines.length > 0) && (
          <MachineNotices storageTold={storageTold} quietMs={QUIET_MS} />
        )}
      </Suspense>
    </>
  );
}

/** Says when the bridge is out of reach and what waits for it, that it is newer than this page or can be upgraded, or that it can't store anything, unless that is told elsewhere. */
function BridgeNotice({ storageTold }: { storageTold: boolean }): ReactNode {
  const { socket, outbox, storageProblem } = useClient();
  const offline = useSelected(socket.connection, ({ state }) => state === 'offline');
  const lasting = useSettled(offline, QUIET_MS);
  const unsent = useSelected(socket.unanswered, describeUnsent);
  const keepOpen = useSelected(socket.unanswered, (commands) => outbox.wouldLose(commands))
    ? ' Keep this page open until then.'
    : '';
  const dropped = useSelected(outbox.dropped, (commands) => commands);
  const problem = useSelected(storageProblem, (value) => value);
  const isOutdated = useSelected(outdated, (value) => value);
  const status = useBridgeQuery('bridge.status', { machine: undefined }, { enabled: !isViewer }).data;

  if (offline && lasting) {
    return (
      <Notice
        tone="busy"
        title="Offline. Reconnecting to the bridge…"
        advice={`${unsent ? `Waiting to be sent: ${unsent}.${keepOpen}` : 'What you type is kept.'} If the bridge is not running, start it again.`}
      />
    );
  }
  if (dropped.length > 0) {
    return (
      <Notice
        tone="warning"
        title={`Dropped while waiting: ${describeUnsent(dropped)}.`}
        advice={[...new Set(dropped.map(({ reason }) => reason))].join(' ')}
        onDismiss={() => outbox.dropped.set([])}
      />
    );
  }
  if (isOutdated) {
    return (
      <Notice tone="warning" title="The bridge has been updated." advice="Finish what you are doing here, then reload.">
        <div className="actions">
          <Button onClick={() => location.reload()}>Reload</Button>
        </div>
      </Notice>
    );
  }
  if (problem && !storageTold) {
    return (
      <Notice
        tone="error"
        title={`The bridge can’t save: ${problem}.`}
        advice="Check the space on its disk, or run “flybridge doctor”. It keeps trying, and shows more once it has saved it."
      />
    );
  }
  const hasNews = status && (status.installed || status.restart || status.lastRestart?.problem);
  return (
    <Suspense>
      {hasNews && (
        <OnMachine name={undefined}>
          <UpgradeNotice status={status} />
        </OnMachine>
      )}
    </Suspense>
  );
}
