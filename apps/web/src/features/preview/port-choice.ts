import type { PortListing } from '@flybridge/protocol';

export interface WantedPort {
  port: number;
  /** The user has just asked for it, so no other port stands in for it. */
  isAsked?: boolean;
  /** The ports that listened while it was shown. They are other servers, such as the app's API, and don't stand in for it. */
  beside?: number[];
}

/** The port to show: the one that is `wanted`, or else the one that is plainly the app's. */
export function portToShow(
  { ports, worktreePort }: Pick<PortListing, 'ports' | 'worktreePort'>,
  wanted: WantedPort | undefined,
): number | undefined {
  if (wanted && ports.some(({ port }) => port === wanted.port)) return wanted.port;
  if (wanted?.isAsked) return undefined;
  const candidates = ports.filter(({ port }) => !wanted?.beside?.includes(port));
  if (worktreePort !== null && candidates.some(({ port }) => port === worktreePort)) return worktreePort;
  const apps = candidates.filter(({ isAgent }) => !isAgent);
  return apps.length === 1 ? apps[0]?.port : undefined;
}
