import { type Playback, REPLAY_SPEEDS, type ReplaySpeed } from '@flybridge/protocol';
import { Gauge, Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import type { CSSProperties, KeyboardEvent, ReactElement, ReactNode } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { IconButton } from '../../ui/Button.tsx';
import { chord, type Shortcut } from '../../ui/shortcut.ts';
import { type Action, useActions } from '../../workbench/actions.ts';
import { Picker } from '../../workbench/Picker.tsx';
import { useScrubbing } from './use-scrubbing.ts';
import './replay.css';

/** How far an arrow key moves the scrubber. */
const NUDGE_MS = 1_000;

const SPEEDS = REPLAY_SPEEDS.map((speed) => ({ value: String(speed), name: `${speed}×` }));

/** The keys of video players. They have no modifier, so they are left to a field that is being typed into. */
function playerKey(key: string): Shortcut {
  const plain = chord(key);
  return {
    ...plain,
    matches: (event) => plain.matches(event) && !(event.target as Element).matches('textarea, input:not([type=range])'),
  };
}

const KEYS = { play: playerKey('K'), back: playerKey(','), forward: playerKey('.') };

function clock(ms: number): string {
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

interface ReplayBarProps {
  sessionId: string;
  playback: Playback;
  /** Stands at the far end. */
  aside: ReactNode;
}

/** A replay's controls, in the composer's place. */
export function ReplayBar({ sessionId, playback, aside }: ReplayBarProps): ReactElement {
  const { playing, speed, duration, line, lastLine, gist } = playback;
  const play = useBridgeCommand('replay.play');
  const step = useBridgeCommand('replay.step');
  const seek = useBridgeCommand('replay.seek');
  const setSpeed = useBridgeCommand('replay.speed');
  const [held, scrub] = useScrubbing((to) => seek.mutateAsync({ sessionId, to }));
  const at = held ?? playback.at;
  const problem = [play, step, seek, setSpeed].find(({ error }) => error)?.error;

  const [name, icon] = playing ? ['Pause', Pause] : line === lastLine ? ['Play again', RotateCcw] : ['Play', Play];
  const actions: Action[] = [
    { name, icon, shortcut: KEYS.play, run: () => play.mutate({ sessionId, playing: !playing }) },
    { name: 'Step back', icon: StepBack, shortcut: KEYS.back, run: () => step.mutate({ sessionId, by: -1 }) },
    { name: 'Step forward', icon: StepForward, shortcut: KEYS.forward, run: () => step.mutate({ sessionId, by: 1 }) },
  ];
  useActions(actions);

  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    scrub(Math.max(0, Math.min(duration, at + direction * NUDGE_MS)));
  };

  return (
    <section className="replay-bar" aria-label="Replay">
      <div className="replay-track">
        <input
          type="range"
          aria-label="Position"
          aria-valuetext={`${clock(at)} of ${clock(duration)}`}
          max={duration}
          value={at}
          style={{ '--played': `${(100 * at) / duration}%` } as CSSProperties}
          onChange={({ target }) => scrub(target.valueAsNumber)}
          onKeyDown={onKeyDown}
        />
        <span className="soft small">
          {clock(at)} / {clock(duration)}
        </span>
      </div>
      <div className="replay-controls">
        {actions.map(({ name, icon, shortcut, run }, index) => (
          <IconButton
            key={shortcut?.aria}
            icon={icon}
            label={name}
            look={index === 0 ? 'primary' : 'quiet'}
            title={`${name} (${shortcut?.label})`}
            aria-keyshortcuts={shortcut?.aria}
            onClick={run}
          />
        ))}
        <Picker
          label="Speed"
          icon={<Gauge />}
          choices={SPEEDS}
          value={String(speed)}
          onChange={(value) => setSpeed.mutate({ sessionId, speed: Number(value) as ReplaySpeed })}
        />
        <span className="replay-line soft small clip">{line > 0 && `Line ${line} of ${lastLine} · ${gist}`}</span>
        {aside}
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem.message}
        </p>
      )}
    </section>
  );
}
