import { MAX_TRACE_BYTES } from '@flybridge/protocol';
import { readRecording } from '../replay/recording.ts';
import type { Route } from './route.ts';

/** The longest that file systems allow. */
const MAX_NAME_CHARACTERS = 255;

const opening: Omit<Route, 'path' | 'access'> = {
  method: 'POST',
  maxBodyBytes: MAX_TRACE_BYTES,
  async handle(c, { bridge }) {
    const name = c.req.query('name')?.slice(0, MAX_NAME_CHARACTERS) || 'The trace';
    const recording = await readRecording(name, Buffer.from(await c.req.arrayBuffer()));
    return c.json({ replayId: await bridge.replays.open(recording) });
  },
};

/** A trace comes from a page, or from `flybridge replay`. */
export const REPLAY_ROUTES: Route[] = [
  { ...opening, path: '/api/replays', access: 'device' },
  { ...opening, path: '/api/open/replay', access: 'secret' },
];
