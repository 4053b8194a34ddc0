import type { ReactElement } from 'react';
import { useDraft } from '../../bridge/drafts.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import { useTabTitle } from '../../workbench/tab.ts';

/** Stands in place of a session that was deleted while this page showed it. */
export function DeletedSession({ sessionId }: { sessionId: string }): ReactElement {
  const { close } = useShownSessions();
  const [{ text }] = useDraft(sessionId);
  useTabTitle('Deleted session');
  return (
    <div className="deleted-session column">
      <Notice tone="info" alert title="This session has been deleted." advice={text && 'You had not sent this:'}>
        {text && <PlainText text={text} />}
        <div className="actions">
          <Button onClick={() => close([sessionId], { replace: true })}>Close</Button>
        </div>
      </Notice>
    </div>
  );
}
