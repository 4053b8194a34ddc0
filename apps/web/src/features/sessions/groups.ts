import {
  fold,
  INBOX_STATE_WORDS,
  inboxStateOf,
  needsUser,
  type SessionSummary,
  wantsAttention,
} from '@flybridge/protocol';
import { projectsOf } from './projects.ts';

/** Of one group. Older ones are a click or a search away. */
export const SHOWN_SESSIONS = 30;
/** Of all projects together. Once the more recent ones have taken these rows, a project shows its sessions on request. */
const PROJECT_ROWS = 180;
const AT_WORK = new Set(['working', 'queued']);
export const ARCHIVED = 'archived';

/** A heading of the list with its rows. A session is in one group. */
export interface Group {
  /** A project's key is its place. */
  key: string;
  name: string;
  /** Absent if it can't be folded. */
  open?: boolean;
  /** A row outside its project's group names that project. */
  rows: { id: string; project?: string }[];
  /** How many more it would show on request. */
  older: number;
}

export interface ListView {
  filter: string;
  /** This and `more` go by the groups' keys. */
  folded: string[];
  /** How many further rows the user has asked for. */
  more: Record<string, number>;
}

/** What needs the user, what is pinned, each project, and the archive. Within each, the sessions keep their order. */
export function groupsOf(sessions: readonly SessionSummary[], { filter, folded, more }: ListView): Group[] {
  const projects = projectsOf(sessions);
  let names: Map<string, string> | undefined;
  const projectNameOf = (id: string): string | undefined => {
    names ??= new Map(projects.flatMap(({ name, sessions: all }) => all.map((session) => [session.id, name])));
    return names.get(id);
  };
  const words = fold(filter).split(' ').filter(Boolean);
  const matches = (session: SessionSummary): boolean => {
    const text = words.length > 0 ? fold(filteredText(session, projectNameOf(session.id))) : '';
    return words.every((word) => text.includes(word));
  };

  const group = (key: string, name: string, place: string, among = sessions, room = SHOWN_SESSIONS): Group[] => {
    const members = among.filter((session) => placeOf(session) === place && matches(session));
    const open = place === 'needs' || words.length > 0 ? undefined : !folded.includes(key);
    // A session that is at work or wants the user is never out of sight, however old it is or folded its group.
    const shown = members.filter(
      (session, index) =>
        (open !== false && index < room + (more[key] ?? 0)) ||
        wantsAttention(session) ||
        AT_WORK.has(inboxStateOf(session)),
    );
    const namesProject = place !== 'project' && projects.length > 1;
    const rows = shown.map(({ id }) => ({ id, project: namesProject ? projectNameOf(id) : undefined }));
    const older = open === false ? 0 : members.length - shown.length;
    const heading = place === ARCHIVED ? `${name} (${members.length})` : name;
    return members.length > 0 ? [{ key, name: heading, open, rows, older }] : [];
  };
  let room = PROJECT_ROWS;
  const ofProjects = projects.flatMap(({ key, name, sessions: own }) => {
    const found = group(key, name, 'project', own, Math.min(room, SHOWN_SESSIONS));
    room -= Math.min(room, SHOWN_SESSIONS, found[0]?.rows.length ?? 0);
    return found;
  });
  return [
    ...group('needs', 'Needs you', 'needs'),
    ...group('pinned', 'Pinned', 'pinned'),
    ...ofProjects,
    ...group(ARCHIVED, 'Archived', ARCHIVED),
  ];
}

/** The sessions that are not archived, as the list has them when nothing is folded. */
export function inListOrder(sessions: readonly SessionSummary[]): SessionSummary[] {
  const places: Record<string, SessionSummary[]> = { needs: [], pinned: [], project: [] };
  for (const session of sessions) if (placeOf(session) !== 'project') places[placeOf(session)]?.push(session);
  for (const project of projectsOf(sessions))
    for (const session of project.sessions) if (placeOf(session) === 'project') places.project?.push(session);
  return ([] as SessionSummary[]).concat(...Object.values(places));
}

function placeOf(session: SessionSummary): string {
  if (session.archived) return ARCHIVED;
  return needsUser(session) ? 'needs' : session.pinned ? 'pinned' : 'project';
}

function filteredText(session: SessionSummary, project = ''): string {
  const { title, machine, agentName, branch, need, unread, pinned, archived } = session;
  const state = inboxStateOf(session);
  const flags = [
    state !== 'read' && INBOX_STATE_WORDS[state],
    unread && 'unread',
    pinned && 'pinned',
    archived && 'archived',
  ];
  return [title, machine, agentName, branch, need, project, ...flags].filter(Boolean).join(' ');
}

/** The groups as they were, so that no row moves. Rows that have appeared since then come last. */
export function heldInPlace(held: Group[], current: Group[]): Group[] {
  const known = new Set(held.flatMap(({ rows }) => rows.map(({ id }) => id)));
  const rows = current.flatMap((group) => group.rows.filter(({ id }) => !known.has(id)));
  if (held.length === 0) return current;
  return rows.length > 0 ? [...held, { key: 'new', name: 'New activity', rows, older: 0 }] : held;
}
