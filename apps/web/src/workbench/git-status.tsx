import type { GitStatus, SessionState } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { GitBranch } from 'lucide-react';
import type { ReactNode } from 'react';
import { useBridgeQuery } from '../bridge/queries.ts';

/** Nothing tells the bridge of a commit or a switch in a shell, so a visible page asks. */
const ASK_EVERY_MS = 5_000;

export const BRANCH_ACTION = { name: 'Branch: create, switch, rename or update', icon: GitBranch };

/** Null outside a repository. One caller for each session `polls`, and the others share its answers. */
export function useGitStatus(session: SessionState | undefined, { polls = false } = {}): GitStatus | null | undefined {
  const sessionId = session?.id ?? '';
  return useBridgeQuery(
    'git.status',
    { sessionId, revision: session?.workedMs && Math.round(session.workedMs) },
    {
      enabled: session?.draft === false,
      placeholderData: (earlier, query) =>
        Object(query?.queryKey[1]).sessionId === sessionId ? keepPreviousData(earlier) : undefined,
      ...(polls && { staleTime: 0, refetchInterval: ASK_EVERY_MS, refetchOnWindowFocus: true }),
    },
  ).data;
}

/** "↑2 ↓1", from the upstream or else from the base. */
export function BranchDistance({ status }: { status: GitStatus | null | undefined }): ReactNode {
  const { name, ahead = 0, behind = 0 } = status?.upstream ?? status?.base ?? {};
  if (ahead + behind === 0) return null;
  return (
    <span className="soft" title={`${ahead} ahead of ${name}, ${behind} behind`}>
      {[ahead && `↑${ahead}`, behind && `↓${behind}`].filter(Boolean).join(' ')}
    </span>
  );
}
