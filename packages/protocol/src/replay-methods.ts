import * as z from 'zod';
import { count, inSession } from './params.ts';
import { REPLAY_SPEEDS } from './replay.ts';

export const replayParams = {
  'replay.list': z.strictObject({}),
  /** At its end, a replay plays from the start again. */
  'replay.play': inSession.extend({ playing: z.boolean() }),
  'replay.speed': inSession.extend({ speed: z.literal(REPLAY_SPEEDS) }),
  'replay.seek': inSession.extend({ to: count }),
  /** Pauses, one message on or back. */
  'replay.step': inSession.extend({ by: z.literal([1, -1]) }),
  'replay.close': inSession,
};
