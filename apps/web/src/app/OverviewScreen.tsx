import { inboxStateOf, needsUser } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { lateAnswer } from '../bridge/late-answer.ts';
import { useSessionList } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { Overview } from '../features/overview/Overview.tsx';
import { Notice } from '../ui/Notice.tsx';
import { renderer } from '../viewers/markdown/lex.ts';
import { useTabTitle } from '../workbench/tab.ts';
import { OpenQuestion } from './OpenQuestion.tsx';

export default function OverviewScreen(): ReactElement {
  const sessions = useSessionList();
  const late = useSelected(lateAnswer, (answer) => answer);
  useTabTitle('Overview');
  renderer.load();
  const waiting = sessions?.filter(needsUser).length;
  const working = sessions?.filter((session) => inboxStateOf(session) === 'working').length;
  const counts = [waiting && `${waiting} ${waiting > 1 ? 'need' : 'needs'} you`, working && `${working} working`];
  return (
    <>
      <header className="screen-header">
        <h1>Overview</h1>
        <p className="soft small">{counts.filter(Boolean).join(' · ')}</p>
      </header>
      {sessions && <Overview sessions={sessions} renderQuestion={(session) => <OpenQuestion session={session} />} />}
      <div className="dock column screen-notice">
        <ConnectionNotice />
        {late && (
          <Notice
            tone="warning"
            title={late.reason}
            advice="Your answer was not used."
            onDismiss={() => lateAnswer.set(undefined)}
          />
        )}
      </div>
    </>
  );
}
