import type { Bridge } from '../bridge.ts';
import type { Handlers } from './handlers.ts';

export function replayMethods({ replays }: Bridge): Handlers<`replay.${string}`> {
  return {
    'replay.list': () => replays.list(),
    'replay.play': ({ sessionId, playing }) => replays.get(sessionId).play(playing),
    'replay.speed': ({ sessionId, speed }) => replays.get(sessionId).setSpeed(speed),
    'replay.seek': ({ sessionId, to }) => replays.get(sessionId).seek(to),
    'replay.step': ({ sessionId, by }) => replays.get(sessionId).step(by),
    'replay.close': ({ sessionId }) => replays.close(sessionId),
  };
}
