/** As much of a folder's end as tells it from the others. The empty folder stands for the demo's scratch copies. */
export function projectName(folder: string, all: string[]): string {
  if (!folder) return 'Sample project';
  const endOf = (path: string, count: number): string => path.split(/[/\\]/).slice(-count).join('/');
  let count = 1;
  const isShared = (): boolean => all.some((other) => other !== folder && endOf(other, count) === endOf(folder, count));
  while (count < folder.length && isShared()) count++;
  return endOf(folder, count) || folder;
}

export const LOCAL_MACHINE = 'Local';

/** A project's name or path, after its machine unless that is the bridge's own. */
export function placeName(machine: string | undefined, project: string): string {
  return machine ? `${machine}: ${project}` : project;
}
