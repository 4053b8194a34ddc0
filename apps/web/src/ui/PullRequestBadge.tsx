import type { CheckState, PullRequestSummary } from '@flybridge/protocol';
import { Check, Clock, GitMerge, GitPullRequest, GitPullRequestClosed, type LucideIcon, Minus, X } from 'lucide-react';
import type { ReactElement } from 'react';

export const CHECK_ICONS: Record<CheckState, LucideIcon> = { passed: Check, failed: X, pending: Clock, skipped: Minus };
const ICONS = { open: GitPullRequest, draft: GitPullRequest, merged: GitMerge, closed: GitPullRequestClosed };

/** Its number, its state and, while it is open, the result of its checks. */
export function PullRequestBadge({ number, state, checks }: PullRequestSummary): ReactElement {
  const shown = state === 'open' || state === 'draft' ? checks : null;
  const [Icon, CheckIcon] = [ICONS[state], shown && CHECK_ICONS[shown]];
  const words = `Pull request #${number}: ${state}${shown ? `, checks ${shown}` : ''}`;
  return (
    <span className="pull-badge" role="img" aria-label={words} title={words}>
      <Icon />
      {number}
      {CheckIcon && <CheckIcon data-check={shown} />}
    </span>
  );
}
