import type { ReactElement } from 'react';
import { useDraft } from '../../bridge/drafts.ts';
import { useMachines } from '../../bridge/machines.tsx';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import { useTabTitle } from '../../workbench/tab.ts';

/** Stands in place of a session that left the list while this page showed it. `machine` is where it was. */
export function DeletedSession({
  sessionId,
  machine,
}: {
  sessionId: string;
  machine: string | undefined;
}): ReactElement {
  const { close } = useShownSessions();
  const [{ text }] = useDraft(sessionId);
  const isRemoved = !useMachines().some(({ name }) => name === machine) && machine !== undefined;
  const title = isRemoved
    ? `The machine ${machine} has been removed. This session is still there.`
    : 'This session has been deleted.';
  useTabTitle(isRemoved ? 'Removed machine' : 'Deleted session');
  return (
    <div className="deleted-session column">
      <Notice tone="info" alert title={title} advice={text && 'You had not sent this:'}>
        {text && <PlainText text={text} />}
        <div className="actions">
          <Button onClick={() => close([sessionId], { replace: true })}>Close</Button>
        </div>
      </Notice>
    </div>
  );
}
