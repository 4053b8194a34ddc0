import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TestBridge } from './test-bridge.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const RACE = {
  raceId: 'therace',
  folder: '/p',
  worktree: { from: null },
  racers: [{ agentId: 'a' }, { agentId: 'b' }],
};
const typed = (text) => ({ text, uploads: [] });
const viewOf = (session = {}, seq = 1) => ({
  seq,
  entries: [],
  hasOlder: false,
  hasNewer: false,
  session: {
    ...{ id: 'session1', draft: false, phase: { name: 'idle' }, heldPrompt: null, lastPromptId: null },
    ...{ queue: [], waitsFor: null, options: [], questions: [], ...session },
  },
});

function following(view = viewOf(), draft = undefined) {
  const bridge = new TestBridge();
  bridge.accept();
  const live = bridge.client.session('session1', draft);
  const release = live.retain();
  bridge.show(view);
  return { bridge, live, release };
}

test('after a reconnect it asks only for what follows its view', async () => {
  const { bridge } = following(viewOf({}, 7));
  bridge.drop();
  await pass(100);
  bridge.accept();
  expect(bridge.requests('session.attach')).toMatchObject([{ params: { sessionId: 'session1', seq: 7 } }]);
});

test('a prompt is on screen at once, and until a view has it', async () => {
  const { bridge, live } = following(viewOf({ draft: true }), { agentId: 'a', folder: '/p' });
  live.prompt(typed('Go'));
  const { id } = live.state.value.unsent;
  bridge.answer('session.prompt');
  await pass();
  expect(live.state.value.unsent.text).toBe('Go');
  bridge.show(viewOf({ lastPromptId: id }));
  await pass();
  expect(live.state.value.unsent).toBeUndefined();
});

test('a prompt during a turn is shown as queued, unless it follows Stop', () => {
  const { bridge, live } = following(viewOf({ phase: { name: 'working' }, lastPromptId: 'one' }));
  live.prompt(typed('Later'));
  live.cancel();
  live.prompt(typed('Instead'));
  expect(bridge.requests('session.prompt').map(({ params }) => params.queued)).toEqual([true, false]);
  expect([live.state.value.unsent, bridge.requests('session.cancel')[0].params.lastPromptId]).toEqual([
    undefined,
    'one',
  ]);
});

test('a refused prompt waits until a composer has taken it back', async () => {
  const { bridge, live } = following();
  live.prompt(typed('Go'));
  bridge.turnDown('session.prompt', 'conflict', 'No.');
  await pass();
  expect(live.state.value).toMatchObject({ unsent: undefined, refused: { text: 'Go', refusal: 'No.' } });
  live.forgetRefusal(live.state.value.refused);
  await pass();
  expect([live.state.value.refused, bridge.client.outbox.prompts()]).toEqual([undefined, []]);
});

test('a new session is abandoned when its only prompt is taken back', () => {
  const draft = { agentId: 'a', folder: '/p' };
  const live = new TestBridge().client.session('session1', draft);
  live.prompt(typed('Go'));
  expect([live.withdraw(live.state.value.unsent), live.state.value.abandoned]).toMatchObject(['abandoned', draft]);
});

test('a session is detached only when its last copy is released', async () => {
  const { bridge, release } = following();
  const releaseOther = bridge.client.session('session1').retain();
  release();
  await pass();
  expect(bridge.requests('session.detach')).toEqual([]);
  releaseOther();
  await pass();
  expect(bridge.requests('session.detach')).toHaveLength(1);
});

test('a race is one request, and a racer is attached once the bridge has it', async () => {
  const bridge = new TestBridge();
  bridge.accept();
  bridge.client.startRace(RACE, typed('Go'));
  const second = bridge.client.session('therace1');
  second.retain();
  await pass();
  expect([second.state.value.unsent.text, bridge.requests('session.attach')]).toEqual(['Go', []]);
  bridge.answer('race.start');
  await pass();
  expect(bridge.requests('race.start', 'session.attach').map(({ params }) => params)).toMatchObject([
    { race: RACE, text: 'Go' },
    { sessionId: 'therace1' },
  ]);
});
