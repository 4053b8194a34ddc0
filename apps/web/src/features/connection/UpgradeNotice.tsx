import { type BridgeStatus, countOf } from '@flybridge/protocol';
import { Fragment, type ReactElement, type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import './upgrade.css';

/** More would push the conversation out of view. */
const NAMED_SESSIONS = 3;

const dismissed = saved<string>('browser', 'dismissed build');

/** Says that another version is ready, what a restart waits for, or why the last one failed. */
export default function UpgradeNotice({
  status: { installed, restart, lastRestart, version },
}: {
  status: BridgeStatus;
}): ReactNode {
  const cancel = useBridgeCommand('bridge.cancelRestart');
  const [hidden, setHidden] = useState(dismissed.get);
  const [asking, setAsking] = useState(false);
  if (restart) {
    return (
      <Notice tone="busy" title="The bridge is about to restart." advice={<WaitingFor />}>
        <div className="actions">
          <Button disabled={cancel.isPending} onClick={() => cancel.mutate({})}>
            Cancel the restart
          </Button>
        </div>
      </Notice>
    );
  }
  if (lastRestart?.problem) {
    return (
      <Notice
        tone="warning"
        title="The restart did not succeed."
        advice="Nothing is lost."
        onDismiss={() => cancel.mutate({})}
      >
        <PlainText text={lastRestart.problem} />
      </Notice>
    );
  }
  if (!installed || installed.build === hidden) return null;
  const dismiss = (): void => {
    dismissed.set(installed.build);
    setHidden(installed.build);
  };
  const name = installed.version === version ? 'A new build of Flybridge' : `Flybridge ${installed.version}`;
  const advice = (
    <button type="button" className="upgrade-link" onClick={() => setAsking(true)}>
      Restart the bridge…
    </button>
  );
  return (
    <>
      <Notice tone="info" title={`${name} is ready.`} advice={advice} onDismiss={dismiss} />
      {asking && <RestartDialog onClose={() => setAsking(false)} />}
    </>
  );
}

/** What runs changes without the bridge's saying so. */
function useLiveStatus(): BridgeStatus | undefined {
  return useBridgeQuery('bridge.status', {}, { staleTime: 0, refetchInterval: 1_000 }).data;
}

function WaitingFor(): ReactElement {
  const working = useLiveStatus()?.working ?? [];
  const more = working.length - NAMED_SESSIONS;
  return (
    <>
      New messages wait until then.{working.length > 0 && ' Still at work: '}
      {working.slice(0, NAMED_SESSIONS).map(({ id, title }, index) => (
        <Fragment key={id}>
          {index > 0 && ', '}
          <Link href={`/sessions/${id}`}>{title}</Link>
        </Fragment>
      ))}
      {more > 0 && ` and ${more} more`}
    </>
  );
}

function RestartDialog({ onClose }: { onClose(): void }): ReactElement {
  const status = useLiveStatus();
  const restart = useBridgeCommand('bridge.restart');
  const { working = [], wouldEnd = [] } = status ?? {};
  return (
    <Modal title="Restart the bridge" onClose={onClose}>
      <p>
        {working.length > 0
          ? `It waits up to ten minutes for ${countOf(working.length, 'session')} at work, and holds new messages until then.`
          : 'No session is at work, so it takes a few seconds.'}
      </p>
      {wouldEnd.length > 0 && (
        <>
          <p>These end with it. Shells come back in their folders, with their scrollback.</p>
          <ul className="upgrade-ends">
            {[...new Set(wouldEnd)].map((words) => (
              <li key={words}>{words}</li>
            ))}
          </ul>
        </>
      )}
      <FormFooter problem={restart.error?.message}>
        <Button onClick={onClose}>Cancel</Button>
        <Button
          look="primary"
          disabled={restart.isPending}
          onClick={() => restart.mutate({ now: false }, { onSuccess: onClose })}
        >
          {restart.isPending ? 'Checking the new version…' : 'Restart'}
        </Button>
      </FormFooter>
    </Modal>
  );
}
