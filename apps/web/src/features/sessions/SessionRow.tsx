import { INBOX_STATE_WORDS, inboxStateOf, type SessionSummary, UNTITLED, wantsAttention } from '@flybridge/protocol';
import { Activity, Ellipsis, ListEnd, type LucideIcon } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { Link } from 'wouter';
import { IconButton } from '../../ui/Button.tsx';
import { InboxIcon } from '../../ui/InboxIcon.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { PullRequestBadge } from '../../ui/PullRequestBadge.tsx';

interface SessionRowProps {
  session: SessionSummary;
  /** Its project, or its age. */
  aside: string;
  /** Whether it is on screen, and if so whether its pane has the focus. */
  shown: 'current' | 'beside' | undefined;
  /** Undefined unless sessions are being selected. */
  selected: boolean | undefined;
  /** Its machine is, so it is shown as last seen. */
  isAway: boolean;
}

/** Two lines in every state, so that no change of state moves the rows below. The list handles its clicks and keys. */
export const SessionRow = memo(function SessionRow({
  session,
  aside,
  shown,
  selected,
  isAway,
}: SessionRowProps): ReactElement {
  const { id, machine, agentName, branch, changes, need, queued, background } = session;
  const title = session.title ?? UNTITLED;
  const state = inboxStateOf(session);
  const word = state === 'unread' ? 'Finished, unread' : INBOX_STATE_WORDS[state];
  const isBlocked = state !== 'working' && state !== 'unread' && state !== 'read';
  const facts = [machine, agentName, branch].filter(Boolean).join(' · ');
  return (
    <li
      className="session-row"
      data-session={id}
      data-shown={shown}
      data-selected={selected}
      data-away={isAway || undefined}
    >
      {selected !== undefined && <input type="checkbox" aria-label={`Select ${title}`} checked={selected} readOnly />}
      <Link
        href={`/sessions/${id}`}
        aria-current={shown === 'current' ? 'page' : undefined}
        data-inbox-state={state}
        data-new={wantsAttention(session) || undefined}
        title={[title, facts, `${need ?? word}${isAway ? ', when last seen' : ''}`].join('\n')}
      >
        <InboxIcon state={state} />
        <span className="session-title clip" dir="auto">
          {title}
        </span>
        {state !== 'read' && (!isBlocked || need || isAway) && <span className="unseen">{word}</span>}
        <span className="session-detail">
          <span className="clip">{isAway ? `${machine} is away` : isBlocked ? (need ?? word) : facts}</span>
          <Count icon={Activity} count={background} what="in the background" />
          <Count icon={ListEnd} count={queued} what="queued" />
          {session.pullRequest && !need && <PullRequestBadge {...session.pullRequest} />}
          {changes.files > 0 && !need && <LineCountBadge {...changes} />}
        </span>
        <span className="session-aside clip">{aside}</span>
      </Link>
      <IconButton icon={Ellipsis} label="More actions" aria-haspopup="menu" aria-description={title} />
    </li>
  );
});

function Count({ icon: Icon, count, what }: { icon: LucideIcon; count: number; what: string }): ReactNode {
  return (
    count > 0 && (
      <span className="session-count">
        <Icon />
        {count}
        <span className="unseen"> {what}</span>
      </span>
    )
  );
}
