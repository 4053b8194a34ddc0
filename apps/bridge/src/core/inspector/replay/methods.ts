import type { REPLAY_METHODS } from '@flybridge/protocol/methods';
import type { Handlers } from '../../journal/handlers.ts';
import { readRecording } from './recording.ts';
import type { Replays } from './replays.ts';

export function replayMethods(replays: Replays): Handlers<typeof REPLAY_METHODS> {
  return {
    'replay.list': () => replays.list(),
    'replay.open': async ({ name, bytes }) => replays.open(await readRecording(name, bytes)),
    'replay.play': ({ sessionId, playing }) => replays.get(sessionId).play(playing),
    'replay.speed': ({ sessionId, speed }) => replays.get(sessionId).setSpeed(speed),
    'replay.seek': ({ sessionId, to }) => replays.get(sessionId).seek(to),
    'replay.step': ({ sessionId, by }) => replays.get(sessionId).step(by),
    'replay.close': ({ sessionId }) => replays.close(sessionId),
  };
}
