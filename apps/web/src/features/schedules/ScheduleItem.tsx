import { countOf, type ScheduledRun, type ScheduleInfo } from '@flybridge/protocol';
import { Check, ChevronRight, CircleX, LoaderCircle, Pencil, SkipForward, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { useSessionList } from '../../bridge/use-client.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { baseName } from '../../ui/paths.ts';
import { describeCron, formatTime, ownTimeZone } from './presets.ts';

const ICONS: Record<ScheduledRun['status'], ReactElement> = {
  running: <LoaderCircle className="spin" role="img" aria-label="Running" />,
  succeeded: <Check role="img" aria-label="Succeeded" />,
  failed: <CircleX className="problem" role="img" aria-label="Failed" />,
  skipped: <SkipForward role="img" aria-label="Skipped" />,
};

interface ScheduleItemProps {
  schedule: ScheduleInfo;
  onEdit(): void;
  onRemove(): void;
}

export function ScheduleItem({ schedule, onEdit, onRemove }: ScheduleItemProps): ReactElement {
  const { id, name, prompt, agentId, folder, cron, timeZone, paused, nextAt, runs } = schedule;
  const agent = useBridgeQuery('agents.list', {}).data?.find((one) => one.id === agentId);
  const pause = useBridgeCommand('schedules.pause');
  const run = useBridgeCommand('schedules.run');
  const [showsAll, setShowsAll] = useState(false);
  const when = `${describeCron(cron)}${timeZone === ownTimeZone() ? '' : ` (${timeZone})`}`;
  const problem = pause.error ?? run.error;
  return (
    <li className="schedule" aria-label={name}>
      <header>
        <div>
          <h2 className="clip" dir="auto">
            {name}
          </h2>
          <p className="soft small">
            {[when, agent?.name ?? agentId, baseName(folder)].join(' · ')} ·{' '}
            {nextAt === null ? <strong>Paused</strong> : `Next: ${formatTime(nextAt, timeZone)}`}
          </p>
        </div>
        <div className="schedule-buttons">
          <Button
            disabled={run.isPending || runs.some(({ status }) => status === 'running')}
            onClick={() => run.mutate({ id })}
          >
            Run now
          </Button>
          <Button onClick={() => pause.mutate({ id, paused: !paused })}>{paused ? 'Resume' : 'Pause'}</Button>
          <IconButton icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />
          <IconButton icon={Trash2} label={`Remove ${name}`} onClick={onRemove} />
        </div>
      </header>
      <p className="clip" dir="auto">
        {prompt}
      </p>
      {problem && (
        <p className="problem" role="alert">
          {problem.message}
        </p>
      )}
      {runs.length > 0 && (
        <ol aria-label="Runs">
          {runs.slice(0, showsAll ? undefined : 1).map((one) => (
            <Run key={one.id} run={one} timeZone={timeZone} />
          ))}
        </ol>
      )}
      {runs.length > 1 && (
        <Button look="quiet" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          History
          <ChevronRight />
        </Button>
      )}
    </li>
  );
}

function Run({
  run: { id, at, status, summary, changedFiles },
  timeZone,
}: {
  run: ScheduledRun;
  timeZone: string;
}): ReactElement {
  const session = useSessionList()?.find((one) => one.id === id);
  const time = formatTime(at, timeZone);
  const changes =
    changedFiles !== undefined && (changedFiles > 0 ? `${countOf(changedFiles, 'file')} changed.` : 'Nothing changed.');
  const doing = session?.status === 'waiting' ? `Needs you: ${session.need ?? ''}` : (session?.need ?? 'Running');
  return (
    <li>
      {ICONS[status]}
      {session ? <Link href={`/sessions/${id}`}>{time}</Link> : <span>{time}</span>}
      <span className="soft">{status === 'running' ? doing : [summary, changes].filter(Boolean).join(' ')}</span>
    </li>
  );
}
