import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answering, newSandbox, SocketReview, SocketSession } from '@flybridge/driver/vitest';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/**
 * The model of a folder is a value for each cell. A cell is a line that lies far from the others of its file, or a whole file
 * that may be absent. Every edit writes a value that is new and names its author.
 */
const START = { a0: 'start', a1: 'start', b0: 'start', b1: 'start', new: null, old: 'start' };
const CELLS = Object.keys(START);
const fileOf = (cell) => cell.replace(/\d/, '');

function read(folder) {
  const linesOf = (name) =>
    existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8').split('\n') : [];
  return Object.fromEntries(CELLS.map((cell) => [cell, linesOf(fileOf(cell))[cell.endsWith('1') ? 5 : 0] ?? null]));
}

function write(folder, changes) {
  const cells = { ...read(folder), ...changes };
  for (const name of new Set(Object.keys(changes).map(fileOf))) {
    const lines = name in cells ? [cells[name]] : [cells[`${name}0`], 1, 2, 3, 4, cells[`${name}1`]];
    if (lines[0] === null) rmSync(join(folder, name), { force: true });
    else writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  }
}

const cells = fc.subarray(CELLS, { minLength: 1, maxLength: 3 });
const action = fc.record({
  verb: fc.constantFrom(
    ...['apply', 'apply', 'apply', 'take', 'take', 'undo', 'undo', 'work', 'work'],
    ...['edit', 'discard', 'remove', 'restore', 'hand over'],
  ),
  who: fc.constantFrom(0, 1),
  cells,
  pick: fc.nat(),
  choice: fc.constantFrom(undefined, 'exact', 'exact', 'skip'),
});

/** A run that is always made, so that each of these outcomes is met whatever the random ones do. */
const EVERY_OUTCOME = [
  [['a0'], ['a0', 'b0']],
  [
    { verb: 'apply', who: 0 },
    { verb: 'edit', cells: ['b0'] },
    { verb: 'take', who: 1 },
    { verb: 'take', who: 1, choice: 'exact' },
    { verb: 'hand over', who: 1 },
    { verb: 'remove', who: 1 },
    { verb: 'undo', who: 1, choice: 'exact' },
  ].map((one) => ({ who: 0, pick: 0, ...one })),
];

test('what is said of two worktrees equals a model of the disk after any actions, and no byte is lost', {
  timeout: 600_000,
}, async () => {
  const sandbox = newSandbox();
  sandbox.commit();
  await sandbox.start({ scenario: {} });
  let count = 0;
  const seen = new Set();

  const property = fc.asyncProperty(
    fc.tuple(cells, cells),
    fc.array(action, { minLength: 8, maxLength: 12 }),
    async (firstWork, actions) => {
      const main = join(sandbox.home, `run${++count}`);
      mkdirSync(main);
      write(main, START);
      sandbox.shell('git init -q; git add .; git commit -qm Start', main);
      const valuesBy = (author, some) =>
        Object.fromEntries(some.map((cell) => [cell, cell === 'old' ? null : `${author} ${++count}`]));
      const work = (racer, some) => {
        write(racer.root, valuesBy(racer.name, some));
        racer.state = read(racer.root);
      };
      const racers = [];
      for (const [at, name] of ['ada', 'bo'].entries()) {
        const session = await SocketSession.inWorktree(sandbox, {}, main);
        const { root } = (await session.turn('go')).session.worktree;
        racers.push({ name, root, sessions: [session], exists: true });
        work(racers[at], firstWork[at]);
      }
      const workOf = ({ state }) => CELLS.filter((cell) => state[cell] !== START[cell]);
      const missingOf = (racer) => workOf(racer).filter((cell) => read(main)[cell] !== racer.state[cell]);

      /** A step that has just been made can be undone and redone, each time to the byte. */
      const expectReversible = async (session, before, { step, failures }) => {
        const after = read(main);
        expect(failures).toEqual([]);
        if (!step) return expect(after).toEqual(before);
        const review = new SocketReview(session);
        const undone = await review.undo(step);
        expect(read(main)).toEqual(before);
        await review.undo(undone.step);
        expect(read(main)).toEqual(after);
      };

      for (const { verb, who, cells: some, pick, choice } of actions) {
        const [racer, other] = [racers[who], racers[1 - who]];
        const session = racer.sessions[pick % racer.sessions.length];
        const before = read(main);
        if (verb === 'work' && racer.exists) work(racer, some);
        else if (verb === 'edit') write(main, valuesBy('user', some));
        else if (verb === 'discard') write(main, Object.fromEntries(some.map((cell) => [cell, START[cell]])));
        else if (verb === 'apply' || verb === 'take') {
          const insteadOf = verb === 'take' ? other.sessions.map(({ sessionId }) => sessionId) : [];
          const { listed } = (await session.request('worktree.status', {})).pending;
          const outcome = await answering(choice, (choices) =>
            session.request('worktree.apply', { choices, insteadOf }),
          );
          const after = read(main);
          if (outcome.questions.length > 0) seen.add('cancelled');
          // Only an overwrite that the user has chosen takes a line of theirs away.
          for (const cell of CELLS.filter((one) => before[one] !== after[one])) {
            expect([racer.state[cell], ...(choice === 'exact' || verb === 'take' ? [START[cell]] : [])]).toContain(
              after[cell],
            );
            if (choice !== 'exact') expect(String(before[cell])).not.toMatch(/^user/);
            if (verb === 'apply') expect(listed.map(({ path }) => path)).toContain(fileOf(cell));
          }
          if (verb === 'take' && choice === 'exact') {
            expect(Object.values(after).filter((value) => value?.startsWith(other.name))).toEqual([]);
            if (Object.values(before).some((value) => value?.startsWith(other.name))) seen.add('replaced');
          }
          await expectReversible(session, before, outcome);
        } else if (verb === 'undo') {
          const { steps } = await session.request('changes.list', { scope: 'session' });
          if (steps.length === 0) continue;
          await expectReversible(
            session,
            before,
            await new SocketReview(session).undo(steps[pick % steps.length], choice),
          );
          seen.add('undone');
        } else if (verb === 'hand over' && racer.exists) {
          const id = await session.request('rewind.branch', { entryId: null, agentId: session.view.session.agentId });
          racer.sessions.push(await SocketSession.attach(sandbox, id));
          seen.add('handed over');
        } else if (verb === 'remove' && racer.exists) {
          await session.request('worktree.remove', { discardWork: missingOf(racer).length > 0 });
          racer.exists = false;
          seen.add('removed');
        } else if (verb === 'restore' && !racer.exists) {
          await session.request('worktree.restore', {});
          racer.exists = true;
        } else continue;

        for (const one of racers) {
          const missing = missingOf(one);
          expect(existsSync(one.root) && read(one.root)).toEqual(one.exists && one.state);
          for (const each of one.sessions) {
            const { isApplied, lost, canRestore, pending } = await each.request('worktree.status', {});
            expect({ isApplied, isLost: lost !== null, canRestore, isPending: pending.files > 0 }).toEqual({
              isApplied: missing.length === 0,
              isLost: missing.length > 0,
              canRestore: !one.exists,
              isPending: missing.length > 0,
            });
            expect(missing.map(fileOf)).toEqual(expect.arrayContaining(pending.listed.map(({ path }) => path)));
          }
        }
      }

      for (const { exists, sessions, root, state } of racers) {
        if (!exists) await sessions.at(-1).request('worktree.restore', {});
        expect(read(root)).toEqual(state);
        for (const session of sessions) await session.request('session.delete', { discardWork: true });
      }
    },
  );
  await fc.assert(property, {
    numRuns: Number(process.env.FLYBRIDGE_ROUNDS ?? 8),
    endOnFailure: true,
    examples: [EVERY_OUTCOME],
  });
  expect([...seen].sort()).toEqual(['cancelled', 'handed over', 'removed', 'replaced', 'undone']);
});
