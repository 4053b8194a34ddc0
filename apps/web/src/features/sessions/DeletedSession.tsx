import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { useDraft } from '../../bridge/drafts.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { useTabTitle } from '../../workbench/tab.ts';

/** Stands in place of a session that was deleted while this page showed it. */
export function DeletedSession({ sessionId }: { sessionId: string }): ReactElement {
  const [, navigate] = useLocation();
  const [{ text }] = useDraft(sessionId);
  useTabTitle('Deleted session');
  return (
    <div className="deleted-session column">
      <Notice tone="info" alert title="This session has been deleted." advice={text && 'You had not sent this:'}>
        {text && <PlainText text={text} />}
        <div className="actions">
          <Button onClick={() => navigate('/', { replace: true })}>Close</Button>
        </div>
      </Notice>
    </div>
  );
}
