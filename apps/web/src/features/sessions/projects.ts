import { projectOf, type SessionSummary } from '@flybridge/protocol';
import { placeName, projectName } from '../../ui/project-name.ts';

export interface Project {
  /** Its folder, after its machine if that is another. The demo's scratch copies count as one, with an empty folder. */
  key: string;
  name: string;
  sessions: SessionSummary[];
}

/** The sessions that are not archived, by machine and folder, in the order in which they come. */
export function projectsOf(sessions: readonly SessionSummary[]): Project[] {
  const byKey = new Map<string, { machine: string | undefined; folder: string; members: SessionSummary[] }>();
  for (const session of sessions.filter(({ archived }) => !archived)) {
    const { machine } = session;
    const folder = session.scratch ? '' : projectOf(session);
    const project = byKey.get(placeName(machine, folder)) ?? { machine, folder, members: [] };
    project.members.push(session);
    byKey.set(placeName(machine, folder), project);
  }
  const projects = [...byKey.values()];
  return [...byKey].map(([key, { machine, folder, members }]) => {
    const folders = projects.flatMap((other) => (other.machine === machine ? other.folder : []));
    return { key, name: placeName(machine, projectName(folder, folders)), sessions: members };
  });
}
