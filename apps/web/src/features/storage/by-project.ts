import { projectOf, type SessionSummary, type StorageReport } from '@flybridge/protocol';
import { projectNames } from '../../ui/project-name.ts';

export interface ProjectStorage {
  /** Empty for the demo's scratch copies, which count as one. */
  folder: string;
  name: string;
  checkpoints: number;
  bytes: number;
  sessions: { session: SessionSummary; bytes: number }[];
}

/** Projects and their sessions, the largest first. */
export function byProject(report: StorageReport, sessions: readonly SessionSummary[]): ProjectStorage[] {
  const sizes = new Map(report.sessions.map(({ id, conversation, files }) => [id, conversation + files]));
  const checkpoints = new Map(report.projects.map((project) => [project.folder, project.checkpoints]));
  const projects = new Map<string, Omit<ProjectStorage, 'name'>>();
  for (const session of sessions) {
    const folder = session.scratch ? '' : projectOf(session);
    const project = projects.get(folder) ?? { folder, checkpoints: 0, bytes: 0, sessions: [] };
    const [own, shared] = [sizes.get(session.id) ?? 0, checkpoints.get(projectOf(session)) ?? 0];
    checkpoints.delete(projectOf(session));
    project.sessions.push({ session, bytes: own });
    projects.set(folder, {
      ...project,
      checkpoints: project.checkpoints + shared,
      bytes: project.bytes + own + shared,
    });
  }
  const names = projectNames(projects.keys());
  const largestFirst = (a: { bytes: number }, b: { bytes: number }): number => b.bytes - a.bytes;
  return [...projects.values()]
    .map((project) => ({
      ...project,
      name: names.get(project.folder) ?? '',
      sessions: project.sessions.sort(largestFirst),
    }))
    .sort(largestFirst);
}

/** Those that were last active before this time, without any that is pinned, at work, or has messages waiting. */
export function oldSessions(sessions: readonly SessionSummary[], before: number): SessionSummary[] {
  return sessions.filter(
    ({ updatedAt, pinned, status, queued, background }) =>
      updatedAt < before &&
      !pinned &&
      queued + background === 0 &&
      !['starting', 'working', 'waiting'].includes(status),
  );
}
