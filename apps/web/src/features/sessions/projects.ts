import { projectOf, type SessionSummary } from '@flybridge/protocol';
import { placeName, projectNames } from '../../ui/project-name.ts';

export interface Project {
  /** Its folder, after its machine if that is another. The demo's scratch copies count as one, with an empty folder. */
  key: string;
  name: string;
  sessions: SessionSummary[];
}

const known = new WeakMap<readonly SessionSummary[], Project[]>();

/** The sessions that are not archived, by machine and folder, in the order in which they come. */
export function projectsOf(sessions: readonly SessionSummary[]): Project[] {
  const projects = known.get(sessions) ?? findProjects(sessions);
  known.set(sessions, projects);
  return projects;
}

function findProjects(sessions: readonly SessionSummary[]): Project[] {
  const projects: Project[] = [];
  const byMachine = new Map<string | undefined, Map<string, Project>>();
  for (const session of sessions) {
    if (session.archived) continue;
    const { machine } = session;
    const folder = session.scratch ? '' : projectOf(session);
    const byFolder = byMachine.get(machine) ?? new Map<string, Project>();
    const project = byFolder.get(folder) ?? { key: placeName(machine, folder), name: '', sessions: [] };
    if (project.sessions.push(session) > 1) continue;
    byMachine.set(machine, byFolder.set(folder, project));
    projects.push(project);
  }
  for (const [machine, byFolder] of byMachine) {
    const names = projectNames(byFolder.keys());
    for (const [folder, project] of byFolder) project.name = placeName(machine, names.get(folder) ?? '');
  }
  return projects;
}
