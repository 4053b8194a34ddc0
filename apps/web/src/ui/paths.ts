/** Paths as people want to read them. They are the bridge's, so either kind of slash may separate them. */

export function baseName(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? path;
}

/** Relative to `folder` if it is plainly inside it, and whole otherwise. */
export function relativeTo(folder: string, path: string): string {
  if (path === folder) return '.';
  const rest = path.slice(folder.length);
  return path.startsWith(folder) && /^[/\\]/.test(rest) && !/[/\\]\.\.([/\\]|$)/.test(rest) ? rest.slice(1) : path;
}

/** Shortens each mention of a path inside `folder`. Some agents drop such a path's leading slash. */
export function shortenPaths(folder: string, text: string): string {
  const escaped = folder.replace(/^\//, '').replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return escaped ? text.replace(new RegExp(`(^|[\\s'"\`(])/?${escaped}[/\\\\](?=[^\\s'"])`, 'g'), '$1') : text;
}

export function fromHome(home: string | undefined, path: string): string {
  const relative = home ? relativeTo(home, path) : path;
  return relative === path ? path : `~${path.slice(home?.length)}`;
}
