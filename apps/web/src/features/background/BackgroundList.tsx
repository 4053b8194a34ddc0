import type { LiveSession } from '@flybridge/client';
import { type BackgroundWork, type SessionState, stillRunning } from '@flybridge/protocol';
import { Activity, AlarmClock, Bot, ChevronRight, CircleCheck, CircleHelp, CircleX } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useNow } from '../../bridge/clock.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { formatElapsed } from '../../ui/time.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { WorkOutput } from './WorkOutput.tsx';
import './background.css';

const KINDS: Record<BackgroundWork['kind'], ReactNode> = {
  command: <Activity role="img" aria-label="Command" />,
  subagent: <Bot role="img" aria-label="Subagent" />,
  process: <CircleHelp role="img" aria-label="A process that no call accounts for" />,
};

/** What the agent has left running, what of that has just ended, and when it will go on by itself. */
export default function BackgroundList({ live, session }: { live: LiveSession; session: SessionState }): ReactElement {
  const { background, wakeAt, agentName } = session;
  const running = stillRunning(background);
  const ended = background.filter((work) => work.ended);
  return (
    <div className="background-work">
      {running.length > 0 && (
        <section aria-label="Background work">
          <ul>
            {running.map((work) => (
              <Running key={work.id} live={live} work={work} />
            ))}
          </ul>
        </section>
      )}
      {ended.length > 0 && (
        <ul aria-label="Ended in the background">
          {ended.map((work) => (
            <Ended key={work.id} live={live} work={work} />
          ))}
        </ul>
      )}
      {wakeAt !== null && (
        <p className="work-line soft">
          <AlarmClock />
          {agentName} will go on by itself at {new Date(wakeAt).toLocaleTimeString([], { timeStyle: 'short' })}.
        </p>
      )}
    </div>
  );
}

interface ItemProps {
  live: LiveSession;
  work: BackgroundWork;
}

function Running({ live, work }: ItemProps): ReactElement {
  const { id: workId, kind, since, canEnd, ending } = work;
  const end = useBridgeCommand('background.end');
  const now = useNow(1_000);
  const onEnd = (): void => {
    end.mutate({ sessionId: live.id, workId });
    focusComposer();
  };
  return (
    <Item {...{ live, work }} icon={KINDS[kind]} problem={end.error?.message}>
      <span className="work-state">
        {ending || end.isPending ? 'Ending…' : formatElapsed(Math.max(0, now - since))}
      </span>
      <Button
        look="quiet"
        disabled={!canEnd || end.isPending}
        title={canEnd ? undefined : 'The agent offers no way to end this'}
        onClick={onEnd}
      >
        End
      </Button>
    </Item>
  );
}

function Ended({ live, work }: ItemProps): ReactElement {
  const { exitCode, signal } = work.ended?.exit ?? {};
  const failed = Boolean(exitCode || signal);
  const status = signal ?? (typeof exitCode === 'number' ? `exit ${exitCode}` : undefined);
  return (
    <Item {...{ live, work }} icon={failed ? <CircleX className="problem" /> : <CircleCheck />}>
      <span className={failed ? 'work-state problem' : 'work-state'}>{status ? `Ended · ${status}` : 'Ended'}</span>
    </Item>
  );
}

function Item({
  live,
  work,
  icon,
  problem,
  children,
}: ItemProps & { icon: ReactNode; problem?: string; children: ReactNode }): ReactElement {
  const [open, setOpen] = useState(false);
  const { title, kind, hasLog, terminalId } = work;
  const name = (
    <span className="clip" data-code={kind !== 'subagent' || undefined} title={title}>
      {title}
    </span>
  );
  return (
    <li>
      <div className="work-line">
        {icon}
        {name}
        {(hasLog || terminalId !== undefined) && (
          <Button look="quiet" aria-expanded={open} onClick={() => setOpen(!open)}>
            Output
            <ChevronRight />
          </Button>
        )}
        {children}
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      {open && <WorkOutput live={live} work={work} />}
    </li>
  );
}
