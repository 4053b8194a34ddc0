import { expect, test, vi } from 'vitest';
import { Turn } from './turn.ts';

const FINISHED = { kind: 'finished' };
const INTERRUPTED = { kind: 'interrupted', by: 'shutdown' };
const failure = (error) => ({ kind: 'failed', failure: { kind: 'prompt', message: error.message } });

/** A turn with the hooks `a` and `b`. `events` has all that it does, in order. */
function newTurn({ begunBy = 'prompt', a = {} } = {}) {
  const events = [];
  const session = {};
  const hook = (name, own = {}) =>
    Object.fromEntries(
      ['start', 'stop', 'settle', 'end'].map((when) => [
        when,
        (state) => {
          events.push(`${name}.${when}`);
          return own[when]?.(state);
        },
      ]),
    );
  const turn = new Turn({
    begunBy,
    transcript: {
      endMessages: () => events.push('endMessages'),
      marker: ({ text }) => events.push(text),
      usage: { beginTurn() {} },
    },
    patch: (state) => Object.assign(session, state),
    abandonWork: () => events.push('abandonWork'),
    hooks: [hook('a', a), hook('b')],
  });
  return { turn, events, session };
}

test.each([
  ['prompt', 'preparing'],
  ['agent', 'running'],
])('a turn that the %s begins is %s, and its session is working at once', (begunBy, name) => {
  const { turn, session } = newTurn({ begunBy });
  expect(turn.state.name).toBe(name);
  expect(session.phase).toEqual({ name: 'working', since: turn.since });
});

test('hooks start before the work, then settle and end, each time in the order in which they were given', async () => {
  const { turn, events } = newTurn({ a: { start: async () => events.push(await 'a has started') } });
  await turn.run(async () => {
    events.push('work');
    return FINISHED;
  }, failure);
  expect(events).toEqual([
    ...['a.start', 'a has started', 'b.start', 'work'],
    ...['a.settle', 'b.settle', 'endMessages', 'a.end', 'b.end'],
  ]);
});

test('the session is idle, and has the outcome, by the time that a hook hears of the end', () => {
  let seen = {};
  const { turn, session } = newTurn({ a: { end: (state) => (seen = { state, ...session }) } });
  turn.sent();
  turn.end(FINISHED);
  expect(seen).toEqual({
    state: { name: 'ended', outcome: FINISHED, from: 'running' },
    phase: { name: 'idle' },
    lastOutcome: FINISHED,
  });
});

test('an early end abandons the open work, and then says why', () => {
  const { turn, events } = newTurn();
  turn.end(INTERRUPTED);
  expect(events).toEqual(['endMessages', 'abandonWork', expect.stringMatching(/^Flybridge stopped/), 'a.end', 'b.end']);
});

test('a marker that is given takes the place of the outcome’s own', () => {
  const { turn, events } = newTurn();
  turn.end(INTERRUPTED, { tone: 'warning', text: 'The trace ends.' });
  expect(events).toEqual(['endMessages', 'abandonWork', 'The trace ends.', 'a.end', 'b.end']);
});

test('the first outcome counts, and nothing after it has any effect', () => {
  const { turn, events, session } = newTurn();
  turn.end(FINISHED);
  events.length = 0;
  turn.end(INTERRUPTED);
  turn.sent();
  turn.stop();
  expect(events).toEqual([]);
  expect(session).toEqual({ phase: { name: 'idle' }, lastOutcome: FINISHED });
});

test('each Stop reaches the hooks, and the turn is open until the agent has answered', () => {
  const { turn, events, session } = newTurn({ begunBy: 'agent' });
  turn.stop();
  turn.stop();
  expect([turn.isWanted, events.splice(0)]).toEqual([false, ['a.stop', 'b.stop', 'a.stop', 'b.stop']]);
  expect(session.phase).toMatchObject({ name: 'working', stoppingSince: expect.any(Number) });
  turn.end(FINISHED);
  expect(session.lastOutcome).toEqual({ kind: 'stopped' });
  expect(events).toEqual(['endMessages', 'abandonWork', 'Stopped.', 'a.end', 'b.end']);
});

test('a Stop while one hook starts keeps the later ones from starting, and all still settle', async () => {
  const { turn, events } = newTurn({ a: { start: async () => turn.stop() } });
  await turn.run(async () => FINISHED, failure);
  expect(events.filter((event) => /start|settle/.test(event))).toEqual(['a.start', 'a.settle', 'b.settle']);
});

const fail = () => Promise.reject(new Error('Broken'));

test.each([
  ['a hook’s start', { start: fail }, async () => FINISHED],
  ['the work', {}, fail],
  ['a hook’s settling', { settle: fail }, async () => FINISHED],
])('an error in %s fails the turn, and every hook hears of the end', async (_, a, work) => {
  const { turn, events, session } = newTurn({ a });
  await turn.run(work, failure);
  expect(session.lastOutcome).toEqual(failure(new Error('Broken')));
  expect(events).toContain('a.settle');
  expect(events.slice(-3)).toEqual(['Broken', 'a.end', 'b.end']);
});

test('work that fails because its turn was ended from outside is no failure, and its hooks still settle', async () => {
  const { turn, events, session } = newTurn();
  const onError = vi.fn(failure);
  await turn.run(() => {
    turn.end(INTERRUPTED);
    return fail();
  }, onError);
  expect(onError).not.toHaveBeenCalled();
  expect(session.lastOutcome).toEqual(INTERRUPTED);
  expect(events.filter((event) => event.startsWith('b.'))).toEqual(['b.start', 'b.end', 'b.settle']);
});
