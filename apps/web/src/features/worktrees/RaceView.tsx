import { countOf, isBusy, type SessionState } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { type FormEvent, type ReactElement, type ReactNode, useRef, useState } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { useNarrow } from '../../ui/use-media.ts';
import { DiffList } from '../../viewers/review/DiffList.tsx';
import { LayoutButton, useDiffLayout } from '../../workbench/LayoutButton.tsx';
import { RacerCard } from './RacerCard.tsx';
import { RemoveWorktrees } from './RemoveWorktrees.tsx';
import { type Racer, useDifferences } from './use-race.ts';
import { useWorktreeStatus } from './use-worktree.ts';
import './worktrees.css';

/** The racers side by side, and below them the work of one against the start or against another's. */
export function RaceView({ racers, previews }: { racers: readonly Racer[]; previews: ReactNode }): ReactElement {
  const [pair, setPair] = useState<{ shown?: string; against?: string }>({});
  const [removing, setRemoving] = useState(false);
  const shown = racers.find(({ live }) => live.id === pair.shown) ?? racers[0];
  const against = racers.find((racer) => racer.live.id === pair.against && racer !== shown);
  const sessions = racers.flatMap(({ session }) => session ?? []);
  const choices = (all: readonly Racer[]): (readonly [string, string])[] =>
    all.map(({ live, name }) => [live.id, name]);
  const narrow = useNarrow();
  const pairFields = useRef<HTMLDivElement>(null);
  const select = ({ live }: Racer): void => {
    setPair({ shown: live.id });
    // In one column the differences are far below the card, and nothing would seem to happen.
    if (narrow) pairFields.current?.scrollIntoView();
  };
  return (
    <div className="race" data-scroller>
      <div className="racers">
        {racers.map((racer) => (
          <RacerCard
            key={racer.live.id}
            live={racer.live}
            name={racer.name}
            others={racers.filter((other) => other !== racer)}
            selected={racer === shown}
            onSelect={() => select(racer)}
          />
        ))}
      </div>
      {previews}
      <div className="race-tools">
        {sessions.length > 0 && <CheckAll sessions={sessions} />}
        <Button disabled={sessions.length === 0} onClick={() => setRemoving(true)}>
          Remove the worktrees…
        </Button>
      </div>
      <div className="race-tools race-pair" ref={pairFields}>
        <SelectField
          label="Show"
          value={shown?.live.id ?? ''}
          choices={choices(racers)}
          onChange={(id) => setPair({ ...pair, shown: id })}
        />
        <SelectField
          label="Against"
          value={against?.live.id ?? ''}
          choices={[['', 'The start'], ...choices(racers.filter((racer) => racer !== shown))]}
          onChange={(id) => setPair({ ...pair, against: id })}
        />
        <LayoutButton />
      </div>
      {shown?.session && (
        <Work key={`${shown.live.id} ${against?.live.id}`} session={shown.session} against={against?.session} />
      )}
      {removing && (
        <RemoveWorktrees
          worktrees={sessions.map(({ id, worktree }) => ({ sessionId: id, branch: worktree?.branch ?? '' }))}
          onClose={() => setRemoving(false)}
        />
      )}
    </div>
  );
}

function CheckAll({ sessions }: { sessions: readonly SessionState[] }): ReactElement {
  const socket = useSocket();
  const [command, setCommand] = useState(sessions[0]?.worktree?.check ?? '');
  const atRest = sessions.filter((session) => !session.draft && !isBusy(session));
  const run = useMutation({
    mutationFn: () => Promise.all(atRest.map(({ id }) => socket.request('worktree.check', { sessionId: id, command }))),
  });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    run.mutate();
  };
  return (
    <form className="worktree-form" onSubmit={submit}>
      <TextField code label="Check command" value={command} onChange={setCommand} />
      <Button type="submit" disabled={!command.trim() || atRest.length === 0}>
        Run check
      </Button>
      {run.error && (
        <p className="problem" role="alert">
          {run.error.message}
        </p>
      )}
    </form>
  );
}

function Work({ session, against }: { session: SessionState; against: SessionState | undefined }): ReactElement {
  const exists = useWorktreeStatus(session.id, session, { brief: true }).data?.exists;
  const { data, error } = useDifferences(exists ? session : undefined, against);
  const layout = useDiffLayout();
  const problem = exists === false ? 'The worktree has been removed.' : error?.message;
  return (
    <section className="race-work" aria-label="Differences">
      <p className="worktree-heading">
        {problem ??
          (!data ? (
            'Comparing…'
          ) : data.files === 0 ? (
            against ? (
              'Their files are the same.'
            ) : (
              'No changes yet.'
            )
          ) : (
            <>
              {countOf(data.files, 'file')} <LineCountBadge {...data} />
            </>
          ))}
      </p>
      {!problem && data && <DiffList sessionId={session.id} {...data} layout={layout} />}
    </section>
  );
}
