import type { LiveSession } from '@flybridge/client';
import {
  type PermissionOption,
  type PermissionQuestion,
  planOf,
  type RuleSpec,
  type SessionState,
} from '@flybridge/protocol';
import { Hand, Maximize2, Minimize2 } from 'lucide-react';
import { type ReactElement, Suspense, useCallback, useState } from 'react';
import { watchAnswer } from '../../bridge/late-answer.ts';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useBridgeCommand, useWholeCall } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { shortenPaths } from '../../ui/paths.ts';
import { useActions } from '../../workbench/actions.ts';
import { RequestCard } from '../../workbench/RequestCard.tsx';
import { useSteadyQuestion } from '../../workbench/use-steady-question.ts';
import { feedbackText } from './feedback.ts';
import { RequestDetails } from './RequestDetails.tsx';
import { RuleMenu } from './RuleMenu.tsx';
import { shortcutFor } from './shortcuts.ts';
import { useFeedback } from './use-feedback.ts';
import { verdictOn } from './verdict.ts';
import './permissions.css';

const PlanDocument = lazyPart(() => import('./PlanDocument.tsx'));
const ReasonField = lazyPart(() => import('./ReasonField.tsx'));

/** A request with more lines than this may not fit the dialog at its usual size. */
const LONG_LINES = 10;

/** Give it the question's id as its key. */
export function PermissionDialog({
  live,
  session,
  question,
}: {
  live: LiveSession | undefined;
  session: SessionState;
  question: PermissionQuestion;
}): ReactElement {
  const socket = useSocket();
  const { id: sessionId, folder, questions } = session;
  const { id: questionId, entryId, revision, options, reason } = question;
  const [{ data: call, isPlaceholderData, error }, loadAllLines] = useWholeCall(sessionId, entryId, revision);
  const answer = useBridgeCommand('question.answer');
  const byRule = useBridgeCommand('question.answerByRule');
  const withReason = useBridgeCommand('question.reject');
  const [feedback, setFeedback, forgetFeedback] = useFeedback(questionId);
  const [large, setLarge] = useState(false);
  const [loadingDiffs, setLoadingDiffs] = useState(0);
  const onDiffLoading = useCallback(() => {
    setLoadingDiffs((count) => count + 1);
    return () => setLoadingDiffs((count) => count - 1);
  }, []);
  const settled = useSteadyQuestion(`${questionId} ${revision}`);

  const sending = answer.isPending || byRule.isPending || withReason.isPending;
  const isRecorded = session.playback !== undefined;
  const open = !isRecorded && settled && !sending && !answer.isSuccess && !withReason.isSuccess;
  // Nothing can be allowed before it is on screen.
  const shown = call !== undefined && !isPlaceholderData && loadingDiffs === 0;
  const canChoose = ({ kind }: PermissionOption): boolean => open && (shown || kind.startsWith('reject'));
  const rejection = options.find(({ kind }) => kind === 'reject_once');
  const reasonText = feedbackText(feedback);
  const choose = (option: PermissionOption): void => {
    if (!canChoose(option)) return;
    // What was typed goes with the rejection, whichever way that is given.
    const sent =
      option === rejection && reasonText
        ? withReason.mutateAsync({ sessionId, questionId, reason: reasonText })
        : answer.mutateAsync({ sessionId, questionId, revision, optionId: option.id });
    sent.then(forgetFeedback, () => {});
    watchAnswer(sessionId, sent, () => verdictOn(socket, sessionId, entryId, call, option.name));
  };
  const sendReason = (): void => {
    if (!open || !reasonText) return;
    if (rejection) choose(rejection);
    else withReason.mutateAsync({ sessionId, questionId, reason: reasonText }).then(forgetFeedback, () => {});
  };
  const makeRule = (rule: RuleSpec): void => {
    const sent = byRule.mutateAsync({ sessionId, questionId, revision, rule });
    watchAnswer(sessionId, sent, () => verdictOn(socket, sessionId, entryId, call));
  };
  useActions(
    (isRecorded ? [] : options).map((option) => ({
      name: `Answer: ${option.name}`,
      subject: `${questionId} ${revision} ${option.id}`,
      icon: Hand,
      shortcut: shortcutFor(option, options),
      run: () => choose(option),
    })),
  );

  const title = call?.body.title ?? call?.title ?? '';
  const plan = call && planOf(call);
  const isCommand = call?.toolKind === 'execute' && (call.body.command ?? title) === title;
  const primary = options.find(({ id, kind }) =>
    isRecorded ? id === question.recordedOptionId : kind === 'allow_once' && !reasonText,
  );
  const { added = 0, removed = 0 } = call?.lines ?? {};
  const texts = [
    call?.body.command ?? title,
    ...(call?.body.content ?? []).map((item) => (item.type === 'text' ? item.text : '')),
  ];
  const isLong = added + removed + texts.join('\n').split('\n', LONG_LINES + 1).length > LONG_LINES;
  return (
    <RequestCard
      className="permission"
      data-large={large || undefined}
      data-plan={plan !== undefined || undefined}
      data-recorded={isRecorded || undefined}
      label="Permission request"
      title={isCommand ? 'Run this command?' : shortenPaths(folder, title) || 'Permission request'}
      aside={
        <>
          {call?.lines && <LineCountBadge {...call.lines} />}
          {(isLong || plan !== undefined) && (
            <IconButton
              icon={large ? Minimize2 : Maximize2}
              label={large ? 'Make smaller' : 'Enlarge'}
              onClick={() => setLarge(!large)}
            />
          )}
        </>
      }
      count={questions.length}
      sending={sending}
      problem={(answer.error ?? byRule.error ?? withReason.error ?? error)?.message}
      more={
        isRecorded ? (
          <span className="soft small">{primary ? `Recorded answer: ${primary.name}` : 'No recorded answer'}</span>
        ) : (
          <div className="permission-more">
            <div className="reason-place">
              <Suspense>
                <ReasonField
                  feedback={feedback}
                  isPlan={plan !== undefined}
                  disabled={!open}
                  onChange={setFeedback}
                  onSend={sendReason}
                />
              </Suspense>
            </div>
            {/* No rule answers a plan. */}
            {plan === undefined && (
              <RuleMenu
                key={JSON.stringify([title, call?.body.command])}
                session={session}
                question={question}
                disabled={!open || !shown}
                problem={byRule.error?.message}
                onRule={makeRule}
              />
            )}
          </div>
        )
      }
      actions={options.map((option) => {
        const shortcut = isRecorded ? undefined : shortcutFor(option, options);
        return (
          <Button
            key={option.id}
            look={option === primary ? 'primary' : 'plain'}
            disabled={!canChoose(option)}
            aria-keyshortcuts={shortcut?.aria}
            data-shortcut={shortcut?.label}
            onClick={() => choose(option)}
          >
            {option.name}
          </Button>
        );
      })}
    >
      {reason && (
        <p dir="auto" className="permission-reason">
          {reason}
        </p>
      )}
      <div className="permission-details" data-scroller>
        {call && (
          <RequestDetails
            onLoadAllLines={loadAllLines}
            call={call}
            folder={folder}
            onDiffLoading={onDiffLoading}
            plan={
              plan !== undefined &&
              !isRecorded && (
                <PlanDocument live={live} text={plan} feedback={feedback} onChange={setFeedback} onSend={sendReason} />
              )
            }
          />
        )}
      </div>
    </RequestCard>
  );
}
