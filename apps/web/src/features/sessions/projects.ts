import { projectOf, type SessionSummary } from '@flybridge/protocol';

export interface Project {
  /** Empty for the demo's scratch copies, which count as one. */
  folder: string;
  name: string;
  sessions: SessionSummary[];
}

/** The sessions that are not archived, by folder, in the order in which they come. */
export function projectsOf(sessions: readonly SessionSummary[]): Project[] {
  const byFolder = new Map<string, SessionSummary[]>();
  for (const session of sessions.filter(({ archived }) => !archived)) {
    const folder = session.scratch ? '' : projectOf(session);
    const members = byFolder.get(folder) ?? [];
    members.push(session);
    byFolder.set(folder, members);
  }
  const folders = [...byFolder.keys()];
  return [...byFolder].map(([folder, members]) => ({ folder, name: nameOf(folder, folders), sessions: members }));
}

/** As much of a path's end as tells it from the others. */
function nameOf(folder: string, all: string[]): string {
  if (!folder) return 'Sample project';
  const endOf = (path: string, count: number): string => path.split(/[/\\]/).slice(-count).join('/');
  let count = 1;
  const isShared = (): boolean => all.some((other) => other !== folder && endOf(other, count) === endOf(folder, count));
  while (count < folder.length && isShared()) count++;
  return endOf(folder, count) || folder;
}
