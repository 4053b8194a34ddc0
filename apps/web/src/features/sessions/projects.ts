import { projectOf, type SessionSummary } from '@flybridge/protocol';
import { projectName } from '../../ui/project-name.ts';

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
  return [...byFolder].map(([folder, members]) => ({ folder, name: projectName(folder, folders), sessions: members }));
}
