/** For each folder, as much of its end as tells it from the others. The empty folder stands for the demo's scratch copies. */
export function projectNames(folders: Iterable<string>): Map<string, string> {
  const names = new Map([['', 'Sample project']]);
  let unnamed = [...new Set(folders)].filter(Boolean);
  for (let count = 1; unnamed.length > 0; count++) {
    const ends = unnamed.map((folder) => folder.split(/[/\\]/).slice(-count).join('/'));
    const uses = new Map<string, number>();
    for (const end of ends) uses.set(end, (uses.get(end) ?? 0) + 1);
    unnamed = unnamed.filter((folder, at) => {
      const end = ends[at] ?? '';
      if (uses.get(end) === 1 || count >= folder.length) names.set(folder, end || folder);
      return !names.has(folder);
    });
  }
  return names;
}

export const LOCAL_MACHINE = 'Local';

/** A project's name or path, after its machine unless that is the bridge's own. */
export function placeName(machine: string | undefined, project: string): string {
  return machine ? `${machine}: ${project}` : project;
}
