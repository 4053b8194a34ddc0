import type { SessionSummary } from '@flybridge/protocol';
import { INBOX_STATE_WORDS, type InboxState, inboxStateOf, wantsAttention } from '@flybridge/protocol';
import {
  Activity,
  Check,
  ChevronRight,
  Circle,
  CircleAlert,
  CirclePause,
  CircleX,
  Hand,
  KeyRound,
  ListEnd,
  LoaderCircle,
  type LucideIcon,
} from 'lucide-react';
import type { PropsWithChildren } from 'react';
import { memo, type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useNow } from '../../bridge/clock.ts';
import { saved } from '../../bridge/saved.ts';
import { formatAge } from '../../ui/time.ts';
import { projectsOf } from './projects.ts';
import './sessions.css';

/** Of one project. Older ones are a click or a search away. */
const SHOWN_SESSIONS = 30;
const ARCHIVED = 'archived';

const ICONS: Record<InboxState, LucideIcon> = {
  waiting: Hand,
  'sign-in': KeyRound,
  failed: CircleX,
  'cut-off': CircleAlert,
  held: CirclePause,
  unread: Circle,
  working: LoaderCircle,
  read: Check,
};

const foldedProjects = saved<string[]>('browser', 'folded projects');

interface ListProps {
  sessions: SessionSummary[];
  currentId: string | undefined;
  onNavigate(): void;
}

type SessionListProps = PropsWithChildren<Omit<ListProps, 'sessions'> & Partial<ListProps>>;

/** After any `children`: sessions by project, the most recently active first. Archived ones are folded away at the end. */
export function SessionList({ sessions, children, ...links }: SessionListProps): ReactElement {
  const [folded, setFolded] = useState(() => [ARCHIVED, ...(foldedProjects.get() ?? [])]);
  const foldOf = (key: string): Pick<GroupProps, 'open' | 'onToggle'> => ({
    open: !folded.includes(key),
    onToggle() {
      const next = folded.includes(key) ? folded.filter((other) => other !== key) : [...folded, key];
      setFolded(next);
      foldedProjects.set(next.filter((other) => other !== ARCHIVED));
    },
  });
  const archived = sessions?.filter((session) => session.archived) ?? [];
  return (
    <nav className="session-list" aria-label="Sessions">
      {children}
      {sessions?.length === 0 && <p className="soft small">Your sessions will be listed here.</p>}
      {projectsOf(sessions ?? []).map((project) => (
        <Group key={project.folder} {...project} {...foldOf(project.folder)} {...links} />
      ))}
      {archived.length > 0 && (
        <Group name={`Archived (${archived.length})`} sessions={archived} {...foldOf(ARCHIVED)} {...links} />
      )}
    </nav>
  );
}

interface GroupProps extends ListProps {
  name: string;
  folder?: string;
  open: boolean;
  onToggle(): void;
}

/** A session that is at work or wants the user is never out of sight, however old it is or folded its project. */
function Group({ name, folder, sessions, open, onToggle, currentId, onNavigate }: GroupProps): ReactElement {
  const now = useNow(30_000);
  const [limit, setLimit] = useState(SHOWN_SESSIONS);
  const shown = sessions.filter(
    (session, index) => (open && index < limit) || wantsAttention(session) || inboxStateOf(session) === 'working',
  );
  return (
    <div>
      <h2>
        <button type="button" title={folder} aria-expanded={open} onClick={onToggle}>
          <span className="clip">{name}</span>
          <ChevronRight />
        </button>
      </h2>
      <ul>
        {shown.map((session) => (
          <li key={session.id}>
            <Row
              session={session}
              age={formatAge(now - session.updatedAt)}
              current={session.id === currentId}
              onNavigate={onNavigate}
            />
          </li>
        ))}
      </ul>
      {open && shown.length < sessions.length && (
        <button type="button" className="session-more" onClick={() => setLimit(limit + SHOWN_SESSIONS)}>
          Show older ({sessions.length - shown.length})
        </button>
      )}
    </div>
  );
}

interface RowProps {
  session: SessionSummary;
  age: string;
  current: boolean;
  onNavigate(): void;
}

const Row = memo(function Row({ session, age, current, onNavigate }: RowProps): ReactElement {
  const { id, title, agentName, queued, background, worktree } = session;
  const inboxState = inboxStateOf(session);
  const word = inboxState === 'unread' ? 'Finished, unread' : INBOX_STATE_WORDS[inboxState];
  const Icon = ICONS[inboxState];
  const inWords = inboxState !== 'working' && inboxState !== 'unread' && inboxState !== 'read';
  // The sessions of a race have the same title.
  const racer = worktree?.raceId && agentName;
  return (
    <Link
      href={`/sessions/${id}`}
      aria-current={current ? 'page' : undefined}
      data-inbox-state={inboxState}
      data-two-lines={inWords || queued > 0 || undefined}
      data-new={wantsAttention(session) || undefined}
      title={[title, agentName, word].filter(Boolean).join(' · ')}
      onClick={onNavigate}
    >
      <Icon className={inboxState === 'working' ? 'spin' : undefined} />
      <span className="clip">{title ?? 'Untitled session'}</span>
      {!inWords && inboxState !== 'read' && <span className="unseen">{word}</span>}
      {queued + background > 0 && (
        <span className="session-queued">
          {background > 0 && (
            <>
              <Activity />
              {background}
              <span className="unseen"> in the background</span>
            </>
          )}
          {queued > 0 && (
            <>
              <ListEnd />
              {queued}
              <span className="unseen"> queued</span>
            </>
          )}
        </span>
      )}
      <span className="session-aside">{[inWords && word, racer].filter(Boolean).join(' · ') || age}</span>
    </Link>
  );
});
