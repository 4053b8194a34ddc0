import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Transcript } from '../model/transcript.ts';
import { OwnTurns } from './own-turns.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());
const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

/** After one prompt, during which the agent gave these signals. `turns` has "open" or "ended" for each turn of its own. */
async function afterPrompt(...signals) {
  let lastId = 0;
  const transcript = new Transcript({ state: { questions: [] }, nextEntryId: () => ++lastId, change() {}, seal() {} });
  const turns = [];
  const own = new OwnTurns(transcript, (_id, _since, ended) => {
    const index = turns.push('open') - 1;
    void ended.then(() => turns.splice(index, 1, 'ended'));
  });
  await own.during('prompt', async () => {
    own.text('first');
    for (const signal of signals) own.signal(signal);
  });
  return { own, turns, transcript };
}

describe('an agent with signals', () => {
  test('has a turn from each start to its end, however long it is silent, and none for a chunk outside', async () => {
    const { own, turns } = await afterPrompt('busy', 'idle');
    for (const id of ['a', 'b']) own.text(id);
    expect(turns).toEqual([]);
    own.signal('busy');
    own.signal('busy');
    own.text('c');
    await pass(3_600_000);
    expect(turns).toEqual(['open']);
    own.signal('idle');
    own.signal('busy');
    await pass();
    expect(turns).toEqual(['ended', 'open']);
  });

  test.each([
    [['busy', 'idle', 'busy'], ['open']],
    [['busy'], []],
  ])('that were %j before the prompt’s reply has the turns %j', async (signals, expected) => {
    expect((await afterPrompt(...signals)).turns).toEqual(expected);
  });
});

describe('an agent without signals', () => {
  test('has a turn for a lone chunk when its wake-up is due', async () => {
    const { own, turns } = await afterPrompt('turn-ended');
    own.text('first', true);
    expect(turns).toEqual([]);
    own.text('awake', true);
    own.signal('turn-ended');
    await pass();
    expect(turns).toEqual(['ended']);
  });

  test('has no turn for a lone chunk, a late report, or the rest of its last answer', async () => {
    const { own, turns } = await afterPrompt();
    for (const id of ['first', 'first', undefined]) own.text(id);
    await pass(60_000);
    own.text('lone');
    await pass(60_000);
    own.call({ isNew: false, isOpen: false });
    own.call({ isNew: true, isOpen: false });
    expect(turns).toEqual([]);
  });

  test('has a turn from its second chunk until it falls silent', async () => {
    const { own, turns } = await afterPrompt();
    for (const id of ['a', 'a']) own.text(id);
    await pass(4_000);
    expect(turns).toEqual(['open']);
    await pass(1_000);
    expect(turns).toEqual(['ended']);
  });

  test('is at work for as long as its call is open, unless it has been cancelled', async () => {
    const { own, turns, transcript } = await afterPrompt();
    own.call({ isNew: true, isOpen: true });
    transcript.callFor('session', 'call', true);
    await pass(600_000);
    expect(turns).toEqual(['open']);
    own.cancelled();
    await pass(1_500);
    expect(turns).toEqual(['ended']);
  });

  test('has its turn ended by the next prompt', async () => {
    const { own, turns } = await afterPrompt();
    own.call({ isNew: true, isOpen: true });
    await own.during('prompt', async () => {});
    expect([turns, own.isWorking]).toEqual([['ended'], false]);
  });
});

test('an agent that reports the cost of its turns may think for long, and a single chunk can be a whole turn', async () => {
  const { own, turns } = await afterPrompt('turn-ended');
  own.text('a');
  own.signal('own-turn-ended');
  for (const id of ['b', 'b']) own.text(id);
  await pass(60_000);
  expect(turns).toEqual(['ended', 'open']);
});
