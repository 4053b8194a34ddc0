import { countOf, type PullRequest } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { ChevronRight, RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { CHECK_ICONS } from '../../ui/PullRequestBadge.tsx';
import { addToComposer } from '../../workbench/panel.ts';
import './forges.css';

const STATES = { open: 'Open', draft: 'Draft', merged: 'Merged', closed: 'Closed' };
const REVIEWS = { approved: 'Approved', 'changes-requested': 'Changes requested' };

interface PullRequestCardProps {
  sessionId: string;
  pullRequest: PullRequest;
  refreshing: boolean;
  onRefresh(): void;
}

/** The branch's pull request. What its checks and reviewers say goes to the message box, for the user to read and send. */
export function PullRequestCard({ sessionId, pullRequest, refreshing, onRefresh }: PullRequestCardProps): ReactElement {
  const socket = useSocket();
  const { number, url, title, state, review, hasConflicts, checks, checkRuns, comments } = pullRequest;
  const feedback = useMutation({
    mutationFn: (what: 'checks' | 'comments') => socket.request('forge.feedback', { sessionId, what }),
    onSuccess: (text) => addToComposer(sessionId, text),
  });
  const isOpen = state === 'open' || state === 'draft';
  const facts = [STATES[state], isOpen && review && REVIEWS[review], isOpen && hasConflicts && 'Has conflicts'];
  const Icon = checks && CHECK_ICONS[checks];
  const alike = checkRuns.filter((run) => run.state === checks).length;
  return (
    <section className="pull-request" aria-label="Pull request">
      <header>
        <a className="clip" dir="auto" href={url} target="_blank" rel="noopener noreferrer">
          #{number} {title}
        </a>
        <span className="soft">{facts.filter(Boolean).join(' · ')}</span>
        <IconButton icon={RefreshCw} label="Refresh the pull request" aria-busy={refreshing} onClick={onRefresh} />
      </header>
      {isOpen && Icon && (
        <details>
          <summary>
            <Icon data-check={checks} />
            {alike} of {countOf(checkRuns.length, 'check')} {checks}
            <ChevronRight className="soft" />
          </summary>
          <ul>
            {checkRuns.map(({ name, state: result, url: page }, at) => {
              const RunIcon = CHECK_ICONS[result];
              return (
                // biome-ignore lint/suspicious/noArrayIndexKey: two checks can have one name
                <li key={at}>
                  <RunIcon data-check={result} />
                  <a className="clip" href={page ?? undefined} target="_blank" rel="noopener noreferrer">
                    {name}
                  </a>
                  <span className="soft">{result}</span>
                </li>
              );
            })}
          </ul>
        </details>
      )}
      {isOpen && (checks === 'failed' || comments > 0) && (
        <div className="actions">
          {checks === 'failed' && (
            <Button disabled={feedback.isPending} onClick={() => feedback.mutate('checks')}>
              Fix failed checks
            </Button>
          )}
          {comments > 0 && (
            <Button disabled={feedback.isPending} onClick={() => feedback.mutate('comments')}>
              Address {countOf(comments, 'comment')}
            </Button>
          )}
        </div>
      )}
      {feedback.error && (
        <p className="problem" role="alert">
          {feedback.error.message}
        </p>
      )}
    </section>
  );
}
