import type { AppServers } from '@flybridge/protocol';

/**
 * The port to show: the one that is `wanted`, or else the one that is plainly the app's. If the user has just asked for a
 * port, no other stands in for it.
 */
export function portToShow(
  { servers, worktreePort }: Pick<AppServers, 'servers' | 'worktreePort'>,
  wanted: { port: number; isAsked?: boolean } | undefined,
): number | undefined {
  const has = (port: number | null): boolean => servers.some((server) => server.port === port);
  if (wanted && has(wanted.port)) return wanted.port;
  if (wanted?.isAsked) return undefined;
  if (worktreePort !== null && has(worktreePort)) return worktreePort;
  const apps = servers.filter(({ isAgent }) => !isAgent);
  return apps.length === 1 ? apps[0]?.port : undefined;
}
