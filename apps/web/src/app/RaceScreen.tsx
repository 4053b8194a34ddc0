import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useMachineName } from '../bridge/machine-scope.ts';
import { OnMachine } from '../bridge/machines.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { RacePreviews } from '../features/preview/RacePreviews.tsx';
import { useMarkRead } from '../features/sessions/use-inbox.ts';
import { RaceView } from '../features/worktrees/RaceView.tsx';
import { type Racer, useRace, useRaceMachine } from '../features/worktrees/use-race.ts';
import { Notice } from '../ui/Notice.tsx';
import { baseName } from '../ui/paths.ts';
import { placeName } from '../ui/project-name.ts';
import { useTabTitle } from '../workbench/tab.ts';
import { OpenQuestion } from './OpenQuestion.tsx';

export default function RaceScreen({ raceId }: { raceId: string }): ReactElement {
  return (
    <OnMachine name={useRaceMachine(raceId)}>
      <Race raceId={raceId} />
    </OnMachine>
  );
}

function Race({ raceId }: { raceId: string }): ReactElement {
  const machine = useMachineName();
  const racers = useRace(raceId);
  const first = racers?.find(({ session }) => session?.title)?.session;
  const title = first ? `Race: ${first.title}` : 'Race';
  useTabTitle(title);
  // One question at a time, and it stays until it is answered, whoever asks meanwhile.
  const [askingId, setAskingId] = useState<string>();
  const waiting = racers?.filter(({ session }) => session?.questions.length) ?? [];
  const asking = waiting.find(({ live }) => live.id === askingId) ?? waiting[0];
  if (asking?.live.id !== askingId) setAskingId(asking?.live.id);
  return (
    <>
      <header className="screen-header">
        <h1 className="clip">{title}</h1>
        {first?.worktree && <p className="screen-place clip">{placeName(machine, baseName(first.worktree.project))}</p>}
      </header>
      {racers?.length === 0 ? (
        <div className="column lone-notice">
          <Notice
            tone="error"
            title="There is no such race on this bridge."
            advice={<Link href="/">Start a new session.</Link>}
          />
        </div>
      ) : (
        racers && <RaceView racers={racers} previews={<RacePreviews racers={racers} />} />
      )}
      {racers?.map((racer) => (
        <Seen key={racer.live.id} {...racer} />
      ))}
      <div className="dock column race-dock">
        <ConnectionNotice />
        {asking?.session && (
          <>
            <p className="soft small">
              {asking.name} asks{waiting.length > 1 && `, and ${waiting.length - 1} more after it`}:
            </p>
            <OpenQuestion session={asking.session} />
          </>
        )}
      </div>
    </>
  );
}

function Seen({ live }: Racer): null {
  useMarkRead(live);
  return null;
}
