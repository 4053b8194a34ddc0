import {
  INBOX_STATE_WORDS,
  inboxStateOf,
  projectOf,
  type SessionState,
  type SessionSummary,
  UNTITLED,
} from '@flybridge/protocol';
import { MessageSquare, Square, User, Wrench } from 'lucide-react';
import { type ReactElement, type ReactNode, use, useId, useRef } from 'react';
import { Link } from 'wouter';
import { useNow } from '../../bridge/clock.ts';
import { MachineContext } from '../../bridge/machine-scope.ts';
import { OnMachine } from '../../bridge/machines.tsx';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { IconButton } from '../../ui/Button.tsx';
import { InboxIcon } from '../../ui/InboxIcon.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { baseName, shortenPaths } from '../../ui/paths.ts';
import { placeName } from '../../ui/project-name.ts';
import { formatElapsed } from '../../ui/time.ts';
import { useNearScreen } from '../../ui/use-near-screen.ts';
import { FocusScope, takingFocus } from '../../workbench/focus-scope.ts';
import { useGlance } from './use-glance.ts';

const LINE_ICONS = { user: User, agent: MessageSquare, tool: Wrench };

export interface OverviewCardProps {
  summary: SessionSummary;
  hasFocus: boolean;
  onFocus(): void;
  /** The session's open question, and word of an answer that came too late. */
  renderQuestion(session: SessionState): ReactNode;
}

export function OverviewCard(props: OverviewCardProps): ReactElement {
  return (
    <OnMachine name={props.summary.machine}>
      <Card {...props} />
    </OnMachine>
  );
}

function Card({ summary, hasFocus, onFocus, renderQuestion }: OverviewCardProps): ReactElement {
  const { id: sessionId, title, agentName, branch, changes, scratch, need, queued, status } = summary;
  const card = useRef<HTMLElement>(null);
  const titleId = useId();
  const { session, lines = [] } = useGlance(summary, useNearScreen(card)) ?? {};
  const { machine, isAway } = use(MachineContext);
  const stop = useBridgeCommand('session.cancel');
  const state = inboxStateOf(summary);
  // The list is the first to know that a question has gone.
  const question = status === 'waiting' ? session?.questions[0] : undefined;
  // The call that asks is not shown a second time above its question.
  const shownLines = lines.filter(
    ({ entryId, text }) => !question || (question.kind === 'permission' ? entryId !== question.entryId : text !== need),
  );
  const step = state === 'working' ? session?.plan?.find((item) => item.status === 'in_progress') : undefined;
  const facts = [
    placeName(machine, scratch ? 'Sample project' : baseName(projectOf(summary))),
    agentName,
    branch,
    queued > 0 && `${queued} queued`,
  ];
  const phase = session?.phase;
  return (
    <article
      ref={card}
      className="overview-card"
      aria-labelledby={titleId}
      tabIndex={-1}
      data-away={isAway || undefined}
      data-asking={status === 'waiting' || undefined}
      data-unfocused={!hasFocus || undefined}
      {...takingFocus(hasFocus, onFocus)}
    >
      <header>
        <InboxIcon state={state} />
        <h2 id={titleId} className="clip" dir="auto">
          <Link href={`/sessions/${sessionId}`}>{title ?? UNTITLED}</Link>
        </h2>
        <span className="overview-state">
          {state === 'read' ? 'Stopped' : INBOX_STATE_WORDS[state]}
          {isAway
            ? ' when last seen'
            : state === 'working' && phase?.name === 'working' && <Elapsed since={phase.since} />}
        </span>
        {session && (state === 'working' || state === 'waiting') && (
          <IconButton
            icon={Square}
            label="Stop"
            onClick={() => stop.mutate({ sessionId, lastPromptId: session.lastPromptId })}
          />
        )}
      </header>
      <p className="overview-facts">
        <span className="clip">{facts.filter(Boolean).join(' · ')}</span>
        {step && <span className="clip">· {step.text}</span>}
        {changes.files > 0 && <LineCountBadge {...changes} />}
      </p>
      <ol className="overview-lines">
        {shownLines.map(({ entryId, kind, text }) => {
          const Icon = LINE_ICONS[kind];
          return (
            <li key={entryId} data-kind={kind}>
              <Icon />
              <span dir="auto">{kind === 'tool' ? shortenPaths(summary.folder, text) : text}</span>
            </li>
          );
        })}
      </ol>
      {!question && need && (
        <p className="overview-need" data-inbox-state={state}>
          {need}
        </p>
      )}
      {stop.error && <p role="alert">{stop.error.message}</p>}
      <FocusScope value={hasFocus}>
        {session && renderQuestion(question ? session : { ...session, questions: [] })}
      </FocusScope>
    </article>
  );
}

function Elapsed({ since }: { since: number }): string {
  return ` · ${formatElapsed(useNow(1_000) - since)}`;
}
