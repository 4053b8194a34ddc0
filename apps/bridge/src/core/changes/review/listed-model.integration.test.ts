import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { call, newSandbox, SocketReview, SocketSession } from '@flybridge/driver/vitest';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/**
 * The model: a file has a few slots, far enough apart to be hunks of their own. A slot holds one edit, which replaced another.
 * An edit is listed while it is on disk, is the agent's, and no keep of it stands. Redoing a keep covers what its undo listed
 * again, in the slots that have not changed since.
 */
const SLOTS = [0, 1, 2, 3];
const isReviewed = (edit) => edit.by !== 'agent' || [...edit.keeps].some((keep) => !keep.undone);
const baseOf = (edit) => (isReviewed(edit) ? edit : baseOf(edit.replaced));
const unreviewed = (edit) => (isReviewed(edit) ? [] : [edit, ...unreviewed(edit.replaced)]);
const render = (edits) => edits.map(({ lines }, slot) => `${lines.join('')}${slot} a\n${slot} b\n${slot} c\n`).join('');

const slot = fc.constantFrom(...SLOTS);
const length = fc.constantFrom(1, 1, 1, 3);
const pick = fc.option(fc.nat(), { freq: 5, nil: undefined });
const action = fc.oneof(
  {
    weight: 2,
    arbitrary: fc.record({ verb: fc.constant('agent'), slots: fc.subarray(SLOTS, { minLength: 1 }), length }),
  },
  { weight: 1, arbitrary: fc.record({ verb: fc.constant('user'), slot, length }) },
  { weight: 3, arbitrary: fc.record({ verb: fc.constant('keep'), pick }) },
  { weight: 3, arbitrary: fc.record({ verb: fc.constant('revert'), pick }) },
  { weight: 6, arbitrary: fc.record({ verb: fc.constant('undo'), pick: fc.nat() }) },
);

test('the list is the agent’s unreviewed changes on disk, after any order of keep, revert, undo and redo', {
  timeout: 600_000,
}, async () => {
  const sandbox = newSandbox();
  const turn = [
    { say: '$PROMPT' },
    { untilFile: '$CWD.$PROMPT' },
    call('edit', { kind: 'edit', locations: [{ path: 'a' }] }),
  ];
  await sandbox.start({ scenario: { on: { 'session/prompt': turn } } });
  let made = 0;
  const seen = { outOfOrder: 0, redone: 0, merged: 0, overwritten: 0 };

  const property = fc.asyncProperty(fc.array(action, { minLength: 6, maxLength: 14 }), async (actions) => {
    const folder = join(sandbox.home, `run${++made}`);
    const file = join(folder, 'a');
    const newEdit = (by, length, replaced) => ({
      lines: Array.from({ length }, () => `${by} ${++made}\n`),
      ...{ by, replaced, keeps: new Set() },
    });
    let disk = SLOTS.map(() => newEdit('first', 1));
    const steps = [];
    mkdirSync(folder);
    writeFileSync(file, render(disk));
    const session = await SocketSession.draft(sandbox, undefined, folder);
    const review = new SocketReview(session);
    const listedSlots = () => SLOTS.filter((at) => !isReviewed(disk[at]));
    const picked = (pick) => {
      const hunk = pick === undefined ? undefined : pick % listedSlots().length;
      return { hunk, slots: hunk === undefined ? listedSlots() : [listedSlots()[hunk]] };
    };

    const verbs = {
      async agent({ slots, length }) {
        const prompt = `turn${++made}`;
        await session.prompt(prompt);
        await session.until(() => session.lines.filter((line) => line === prompt).length === 2);
        disk = disk.map((edit, at) => (slots.includes(at) ? newEdit('agent', length, edit) : edit));
        writeFileSync(file, render(disk));
        writeFileSync(`${folder}.${prompt}`, '');
        await session.untilStatus('idle');
      },
      async user({ slot, length }) {
        // An edit of the agent's own lines leaves its hunk listed, with a doubt. Other tests cover that.
        if (disk[slot].by === 'agent') return;
        disk = disk.with(slot, newEdit('user', length, disk[slot]));
        writeFileSync(file, render(disk));
        // A turn, so that a checkpoint has the edit.
        await verbs.agent({ slots: [] });
      },
      async keep({ pick }) {
        if (listedSlots().length === 0) return;
        const { hunk, slots } = picked(pick);
        const step = { summary: await review.keep('a', hunk), undone: false, kept: SLOTS.map(() => []) };
        for (const at of slots) step.kept[at] = unreviewed(disk[at]);
        for (const edit of step.kept.flat()) edit.keeps.add(step);
        steps.push(step);
      },
      async revert({ pick }) {
        if (listedSlots().length === 0) return;
        const { hunk, slots } = picked(pick);
        const { step: summary } = await review.revert('a', hunk, 'merged');
        const before = disk;
        disk = disk.map((edit, at) => (slots.includes(at) ? baseOf(edit) : edit));
        steps.push({ summary, undone: false, before, after: disk });
      },
      async undo({ pick }) {
        const step = steps[pick % steps.length];
        if (!step) return;
        seen.outOfOrder += Number(step !== steps.at(-1));
        seen.redone += Number(step.undone);
        const { before, after } = step;
        const own = before ? SLOTS.filter((at) => before[at] !== after[at]) : [];
        const collides = own.some((at) => disk[at] !== after[at] && disk[at] !== before[at]);
        let outcome = await review.undo(step.summary);
        expect(outcome.questions.length).toBe(Number(collides));
        if (collides) outcome = await review.undo(step.summary, 'exact');
        if (before) {
          seen.overwritten += Number(collides);
          seen.merged += Number(!collides && render(disk) !== render(after));
          step.before = disk;
          disk = collides ? before : disk.map((edit, at) => (own.includes(at) ? before[at] : edit));
          step.after = disk;
        }
        const bases = disk.map(baseOf);
        Object.assign(step, { summary: outcome.step, undone: !step.undone });
        if (before) return;
        const isDropped = (at) => (step.undone ? baseOf(disk[at]) === bases[at] : disk[at] !== step.disk[at]);
        for (const edit of SLOTS.filter(isDropped).flatMap((at) => step.kept[at])) edit.keeps.delete(step);
        step.disk = disk;
      },
    };

    for (const next of [{ verb: 'agent', slots: SLOTS, length: 1 }, ...actions]) {
      await verbs[next.verb](next);
      expect(readFileSync(file, 'utf8')).toBe(render(disk));
      const list = await session.request('changes.list', { scope: 'session' });
      const [{ before, after } = {}] = list.listed;
      const shown = before ? await session.request('changes.compare', { path: 'a', before, after }) : { hunks: [] };
      const linesOf = (hunk, side) => shown[side].text.split(/(?<=\n)/).slice(...hunk[side]);
      expect(shown.hunks.map((hunk) => [linesOf(hunk, 'before'), linesOf(hunk, 'after')])).toEqual(
        listedSlots().map((at) => [baseOf(disk[at]).lines, disk[at].lines]),
      );
      const ids = (all) => all.map(({ id }) => id).sort();
      const idsOf = (undone) => ids(steps.filter((step) => step.undone === undone).map(({ summary }) => summary));
      expect([ids(list.steps), ids(list.undos)]).toEqual([idsOf(false), idsOf(true)]);
    }
    await review.revert(undefined, undefined, 'merged');
    expect(readFileSync(file, 'utf8')).toBe(render(disk.map(baseOf)));
    await session.request('session.delete', {});
  });
  await fc.assert(property, { numRuns: Number(process.env.FLYBRIDGE_ROUNDS ?? 25), endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});
