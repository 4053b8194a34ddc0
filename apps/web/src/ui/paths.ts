import type { Excerpt, SearchHit } from '@flybridge/protocol';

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

/** A hit's excerpt, with the paths of a tool call as short as the conversation has them. The match stays whole. */
export function shownExcerpt(folder: string, { source, excerpt }: Pick<SearchHit, 'source' | 'excerpt'>): Excerpt {
  if (source !== 'tool') return excerpt;
  const { match, after } = excerpt;
  // The stand-in for the match is what follows a folder that `before` ends in.
  let before = shortenPaths(folder, `${excerpt.before}x`).slice(0, -1);
  // The excerpt may begin in the middle of the folder's path.
  for (let cut = 0; before.startsWith('…') && cut <= folder.length - baseName(folder).length; cut++) {
    const rest = `…${folder.slice(cut)}`;
    if (before.startsWith(rest) && /[/\\]/.test(before.charAt(rest.length))) before = before.slice(rest.length + 1);
  }
  return { before, match, after: shortenPaths(folder, `x${after}`).slice(1) };
}

export function fromHome(home: string | undefined, path: string): string {
  const relative = home ? relativeTo(home, path) : path;
  return relative === path ? path : `~${path.slice(home?.length)}`;
}
