import { newTask } from '@flybridge/protocol';
import { expect, test, vi } from 'vitest';
import { TurnGate } from './turn-gate.ts';

function setUp(limit) {
  const gate = new TurnGate(() => limit, { isPaused: false });
  const begun = [];
  function submit(name, by, round = 1) {
    const task = by && { ...newTask(name, { by }), round };
    const session = {
      state: { phase: { name: 'idle' }, heldPrompt: null, task },
      sendQueued() {
        session.waitsFor = gate.ask(session, task);
        if (session.waitsFor) return;
        session.state.phase = { name: 'working' };
        session.hasAgent = true;
        begun.push(name);
      },
      finish() {
        session.state.phase = { name: 'idle' };
        gate.review();
      },
    };
    gate.join(session);
    session.sendQueued();
    return session;
  }
  return { gate, begun, submit };
}

test('scripts get the slots in the order in which they asked, and a person never waits', () => {
  const { gate, begun, submit } = setUp(2);
  const [a, b, c] = ['a', 'b', 'c', 'd', 'e'].map((name) => submit(name, 'script'));
  const person = submit('person');
  expect([begun, c.waitsFor]).toEqual([['a', 'b', 'person'], 'slot']);
  a.finish();
  expect(begun).toHaveLength(3);
  gate.leave(c);
  person.finish();
  b.finish();
  expect(begun.slice(3)).toEqual(['d', 'e']);
});

test('a newcomer does not take a slot that has just become free from one that waits', () => {
  const { gate, begun, submit } = setUp(1);
  const first = submit('first', 'script');
  submit('second', 'schedule');
  first.state.phase = { name: 'idle' };
  submit('third', 'script');
  gate.review();
  expect(begun).toEqual(['first', 'second']);
});

test('a later round keeps its slot, and an agent’s own runs go one at a time when all slots are taken', () => {
  const { begun, submit } = setUp(1);
  submit('parent', 'script');
  submit('round', 'script', 2);
  const child = submit('child', 'agent');
  submit('sibling', 'agent');
  expect(begun).toEqual(['parent', 'round', 'child']);
  child.finish();
  expect(begun.at(-1)).toBe('sibling');
});

test('runs that come one after another, and never wait, still make the idle agents give way', () => {
  const { gate, submit } = setUp(2);
  const crowded = vi.fn();
  gate.on('crowded', crowded);
  for (const name of ['a', 'b']) submit(name, 'script').finish();
  expect(crowded).not.toHaveBeenCalled();
  submit('c', 'script');
  expect(crowded).toHaveBeenCalledOnce();
});

test('a restart holds everyone, and its end lets them go within the limit', () => {
  const { gate, begun, submit } = setUp(2);
  gate.pause(true);
  const all = [submit('person'), submit('a', 'script'), submit('b', 'script')];
  expect(all.map(({ waitsFor }) => waitsFor)).toEqual(['restart', 'restart', 'restart']);
  gate.pause(false);
  expect([begun, all[2].waitsFor]).toEqual([['person', 'a'], 'slot']);
});
