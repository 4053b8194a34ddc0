import type { PermissionOption, PermissionQuestion } from '@flybridge/protocol';
import { Hand } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { useOnline, useSession } from '../../bridge/live-hooks.ts';
import type { LiveSession } from '../../bridge/live-session.ts';
import { useBridgeCommand, useWholeCall } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { shortenPaths } from '../../ui/paths.ts';
import { RequestDetails } from './RequestDetails.tsx';
import { shortcutFor } from './shortcuts.ts';
import './permissions.css';

/** The oldest open request, docked above the composer. It never takes the focus. */
export function PermissionDialog({ live }: { live: LiveSession }): ReactElement | null {
  const session = useSession(live);
  const question = session?.questions[0];
  if (!session || !question) return null;
  return (
    <Request
      key={question.id}
      sessionId={live.id}
      folder={session.folder}
      question={question}
      count={session.questions.length}
    />
  );
}

interface RequestProps {
  sessionId: string;
  folder: string;
  question: PermissionQuestion;
  count: number;
}

function Request({ sessionId, folder, question, count }: RequestProps): ReactElement {
  const { id: questionId, entryId, revision, options, reason } = question;
  const { data: call, isPlaceholderData, error } = useWholeCall(sessionId, entryId, revision);
  const answer = useBridgeCommand('question.answer');
  const online = useOnline();
  // Nothing can be allowed before it is on screen.
  const canChoose = ({ kind }: PermissionOption): boolean =>
    !answer.isPending && !answer.isSuccess && (kind.startsWith('reject') || (call !== undefined && !isPlaceholderData));
  const choose = (option: PermissionOption): void => {
    if (canChoose(option)) answer.mutate({ sessionId, questionId, revision, optionId: option.id });
  };

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const option = options.find((candidate) => shortcutFor(candidate, options)?.matches(event));
      if (!option) return;
      event.preventDefault();
      choose(option);
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  });

  const isCommand = call?.toolKind === 'execute' && (call.body.command ?? call.title) === call.title;
  const primary = options.find(({ kind }) => kind === 'allow_once');
  const problem = answer.error ?? error;
  return (
    <section
      className="permission"
      role="dialog"
      aria-label="Permission request"
      aria-describedby={`title-${questionId}`}
    >
      <header>
        <Hand />
        <h2 id={`title-${questionId}`}>
          {isCommand ? 'Run this command?' : shortenPaths(folder, call?.title ?? '') || 'Permission request'}
        </h2>
        {call?.lines && <LineCountBadge {...call.lines} />}
        {count > 1 && <span className="soft small">1 of {count}</span>}
      </header>
      {reason && <p className="permission-reason">{reason}</p>}
      <div className="permission-details" data-scroller>
        {call && <RequestDetails call={call} folder={folder} />}
      </div>
      <footer className="actions">
        {options.map((option) => {
          const shortcut = shortcutFor(option, options);
          return (
            <Button
              key={option.id}
              look={option === primary ? 'primary' : 'plain'}
              disabled={!canChoose(option)}
              aria-keyshortcuts={shortcut?.aria}
              data-shortcut={shortcut?.label}
              // The second half of a double click would answer the request that comes next.
              onClick={({ detail }) => detail > 1 || choose(option)}
            >
              {option.name}
            </Button>
          );
        })}
        <p className="permission-state" role="status">
          {answer.isPending &&
            (online ? 'Sending…' : 'Your answer is not sent yet. It will go when the bridge is back.')}
          {problem?.message}
        </p>
      </footer>
    </section>
  );
}
