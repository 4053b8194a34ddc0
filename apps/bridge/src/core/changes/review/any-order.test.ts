import { editing, newSandbox, SocketReview } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';
import { testSession } from '../../sessions/test-session.ts';

const TEN = Array.from({ length: 10 }, (_, at) => `line ${at + 1}\n`).join('');
const ten = (changed) => TEN.replace(/line (\d+)/g, (line, at) => changed[at] ?? line);
const write = (changed) => editing(`printf '${ten(changed).replaceAll('\n', '\\n')}' > a`, 'a');
const setLine = (at, text) => editing(`sed -i '${at}s/.*/${text}/' a`, 'a');

async function start(on) {
  const sandbox = newSandbox();
  sandbox.write('a', TEN);
  const { session } = await testSession({ scenario: { on }, reviewed: true }, sandbox);
  await session.turn('one');
  const list = () => session.request('changes.list', { scope: 'session' });
  return { sandbox, session, list, all: new SocketReview(session), turn: new SocketReview(session, 'turn') };
}

describe('the list', () => {
  test('has a kept hunk again when its keep is undone after the other hunk was reverted', async () => {
    const { sandbox, all, turn } = await start({ one: write({ 1: 'A', 5: 'B' }) });
    const kept = await all.keep('a', 0);
    await all.revert('a', 0);
    await all.undo(kept);
    expect([await all.lines(), await turn.lines()]).toEqual([['a +1 -1'], ['a +1 -1']]);
    await all.revert();
    expect(sandbox.read('a')).toBe(TEN);
  });

  test('has both hunks when two reverts are undone oldest first, and nothing is asked', async () => {
    const { sandbox, all, list } = await start({ one: write({ 1: 'A', 5: 'B' }) });
    const steps = [(await all.revert('a', 0)).step, (await all.revert('a', 0)).step];
    expect(steps.map(({ detail }) => detail)).toEqual(['line 1: A', 'line 5: B']);
    for (const step of steps) expect((await all.undo(step)).questions).toEqual([]);
    expect([sandbox.read('a'), await all.lines(), (await list()).steps]).toEqual([
      ten({ 1: 'A', 5: 'B' }),
      ['a +2 -2'],
      [],
    ]);
    await all.revert();
    expect(sandbox.read('a')).toBe(TEN);
  });

  test('has a revert’s hunk again when it is undone after the agent has edited the next line', async () => {
    const { sandbox, session, all, turn } = await start({ one: setLine(1, 'A'), two: setLine(2, 'B') });
    const { step } = await all.revert('a');
    await session.turn('two');
    await all.undo(step);
    expect([sandbox.read('a'), await all.lines(), await turn.lines()]).toEqual([
      ten({ 1: 'A', 2: 'B' }),
      ['a +2 -2'],
      ['a +1 -1'],
    ]);
    await turn.revert();
    expect([sandbox.read('a'), await all.lines()]).toEqual([ten({ 1: 'A' }), ['a +1 -1']]);
  });

  test('has all of two keeps of one line when they are undone oldest first', async () => {
    const { sandbox, session, all } = await start({ one: setLine(1, 'A'), two: setLine(1, 'B') });
    const first = await all.keep();
    await session.turn('two');
    const second = await all.keep();
    for (const step of [first, second]) await all.undo(step);
    await all.revert();
    expect(sandbox.read('a')).toBe(TEN);
  });

  test('keeps the agent’s line when the user edits the one beside it', async () => {
    const { sandbox, session, all } = await start({ one: setLine(1, 'A'), two: setLine(9, 'C') });
    sandbox.write('a', ten({ 1: 'A', 2: 'mine' }));
    await session.turn('two');
    expect(await all.lines()).toEqual(['a +2 -2']);
    await all.revert();
    expect(sandbox.read('a')).toBe(ten({ 2: 'mine' }));
  });
});
