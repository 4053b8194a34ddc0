import { useState } from 'react';
import { useClient, useSocket } from '../bridge/use-client.ts';
import { FIND } from '../features/conversation/use-finding.ts';
import { IconButton } from '../ui/Button.tsx';
import logo from '../ui/logo.svg';
import { runAction } from '../workbench/actions.ts';
import '../features/connection/connection.css';
import { Eye } from 'lucide-react';
import { type ReactElement, useEffect, useMemo } from 'react';
import { useRoute } from 'wouter';
import { useOnline, useSession, useStatus } from '../bridge/live-hooks.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { Conversation } from '../features/conversation/Conversation.tsx';
import { PlanBar } from '../features/conversation/PlanBar.tsx';
import { Notice } from '../ui/Notice.tsx';
import { STATUS, StatusIcon } from '../ui/StatusIcon.tsx';
import { useTabTitle } from '../workbench/tab.ts';
import '../features/access/access.css';

/** One session, live, for the holder of a read-only link. */
export default function SharedScreen(): ReactElement {
  const client = useClient();
  const socket = useSocket();
  const sessionId = useRoute('/shared/:id')[1]?.id ?? '';
  const live = useMemo(() => client.session(sessionId), [sessionId, client]);
  useEffect(() => live.retain(), [live]);
  // Links to one session differ only in their fragment, so a browser opens the next one without loading the page.
  useEffect(() => {
    const reload = (): void => location.reload();
    window.addEventListener('hashchange', reload);
    return () => window.removeEventListener('hashchange', reload);
  }, []);
  const session = useSession(live);
  const status = useStatus(live);
  const [isAway, setAway] = useState(false);
  useEffect(() => {
    const mounted = new AbortController();
    socket.listen(({ type }) => ['away', 'back', 'open'].includes(type) && setAway(type === 'away'), mounted.signal);
    return () => mounted.abort();
  }, [socket]);
  const online = useOnline() && !isAway;
  const refused = useSelected(socket.connection, ({ state }) => state === 'signed-out');
  const failed = useSelected(live.state, ({ error }) => error !== undefined);
  const title = (!refused && session?.title) || 'Shared session';
  useTabTitle(title);
  if (refused || failed) {
    return (
      <main className="sign-in">
        <img src={logo} alt="" width={40} height={40} />
        <h1>A shared Flybridge session</h1>
        <Notice
          tone="error"
          title="This link has expired, has been revoked, or was not copied whole."
          advice="Ask whoever sent it for a new one."
        />
      </main>
    );
  }
  return (
    <main className="screen shared">
      <header className="screen-header">
        <h1 className="clip">{title}</h1>
        <p className="screen-place clip">{session?.agentName}</p>
        <p className="screen-status" role="status">
          <StatusIcon status={online ? status : 'starting'} />
          {!online ? 'Connecting' : status === 'waiting' ? 'Waiting for its owner' : STATUS[status].word}
        </p>
        <IconButton icon={FIND.icon} label={FIND.name} onClick={() => runAction(FIND)} />
      </header>
      <div className="screen-middle">
        <Conversation live={live} />
      </div>
      <div className="dock column">
        <PlanBar live={live} />
        <p className="shared-note">
          <Eye />
          {online || (!session && !isAway) ? 'Read-only, and live' : 'Offline. Reconnecting…'}
        </p>
      </div>
    </main>
  );
}
