import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { call, newSandbox, SocketReview, SocketSession } from '@flybridge/driver/vitest';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodePath, foldersAbove, pathIn } from '../../../platform/files/path-bytes.ts';

const NAMES = ['a.txt', 'dir/with space', 'dir/-n\nline "q"\\', 'é/:(glob)*', 'latin\udce9'];
const LINES = 9;

const text = fc.record({
  lines: fc.array(fc.constantFrom('', '', '', '', 'x', 'é\nmore'), { minLength: LINES, maxLength: LINES }),
  end: fc.constantFrom('\n', '\n', '\r\n'),
  last: fc.boolean(),
  form: fc.constantFrom('utf8', 'utf8', 'utf8', 'bom', 'latin1', 'utf16le'),
  mode: fc.constantFrom(0o644, 0o644, 0o644, 0o755, 0o600),
});
const state = fc.oneof(
  { weight: 6, arbitrary: text },
  fc.constant(null),
  fc.record({ link: fc.constantFrom('a.txt', '/no/where') }),
);
/** A whole new state, or a few lines changed in place, which is what makes hunks. */
const edit = fc.tuple(
  fc.constantFrom(...NAMES),
  fc.oneof(state, { weight: 2, arbitrary: fc.record({ touch: fc.subarray([0, 3, 6, 8], { minLength: 1 }) }) }),
);
const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
const action = fc.record({
  verb: fc.constantFrom('keep', 'revert', 'revert'),
  scope: fc.constantFrom('session', 'turn'),
  file: fc.option(fc.nat(), { freq: 6, nil: undefined }),
  hunk: fc.option(fc.nat(), { freq: 3, nil: undefined }),
  choice: fc.constantFrom('exact', 'merged', 'skip'),
});
const round = fc.record({
  agent: edits,
  user: fc.array(edit, { maxLength: 1 }),
  actions: fc.array(action, { maxLength: 3 }),
  undo: fc.boolean(),
});

let touches = 0;
function write(folder, [name, wanted]) {
  const file = pathIn(folder, name);
  if (wanted?.touch) {
    if (!lstatSync(file, { throwIfNoEntry: false })?.isFile()) return;
    const lines = readFileSync(file, 'latin1').split('\n');
    writeFileSync(
      file,
      lines.map((line, at) => (wanted.touch.includes(at) ? `<${++touches}>${line}` : line)).join('\n'),
      'latin1',
    );
    return;
  }
  rmSync(file, { force: true });
  if (!wanted) return;
  mkdirSync(join(folder, foldersAbove(name).at(-1) ?? ''), { recursive: true });
  if (wanted.link) return symlinkSync(wanted.link, file);
  const { lines, end, last, form, mode } = wanted;
  const whole = lines.map((line, at) => `${name.length} ${at}${line}`).join(end) + (last ? end : '');
  writeFileSync(file, form === 'bom' || form === 'utf16le' ? `\ufeff${whole}` : whole, form === 'bom' ? 'utf8' : form);
  chmodSync(file, mode);
}

/** Every file's bytes and mode, or where it leads. */
function snapshot(folder, inside = '') {
  return Object.fromEntries(
    readdirSync(pathIn(folder, inside), 'buffer').flatMap((bytes) => {
      const path = inside + decodePath(bytes);
      const file = pathIn(folder, path);
      const stats = lstatSync(file);
      if (stats.isDirectory()) return path === '.git' ? [] : Object.entries(snapshot(folder, `${path}/`));
      return [
        [path, stats.isSymbolicLink() ? `-> ${readlinkSync(file)}` : `${stats.mode} ${readFileSync(file, 'latin1')}`],
      ];
    }),
  );
}

/** A file's bytes before and after one hunk is reverted, worked out from the two versions and the hunk's lines alone. */
async function withHunkReverted(sandbox, session, { path, before, after }, number) {
  const [old, now] = [before, after].map(({ oid }) =>
    Buffer.from(
      sandbox.shell(
        `for s in checkpoints/*; do git -C $s cat-file blob ${oid} 2>/dev/null && break; done | base64`,
        sandbox.dataDir,
      ),
      'base64',
    )
      .toString('latin1')
      .split(/(?<=\n)/),
  );
  const hunk = (await session.request('changes.compare', { path, before, after })).hunks[number];
  return {
    from: now.join(''),
    to: now.toSpliced(hunk.after[0], hunk.after[1] - hunk.after[0], ...old.slice(...hunk.before)).join(''),
  };
}

test('random edits, keeps, reverts and undos never lose a byte, and leave the repository alone', {
  timeout: 300_000,
}, async () => {
  const sandbox = newSandbox();
  sandbox.commit();
  const turn = [
    { say: '$PROMPT' },
    { untilFile: '$CWD.$PROMPT' },
    call('edit', { kind: 'edit', locations: NAMES.slice(0, 3).map((path) => ({ path })) }),
  ];
  await sandbox.start({ scenario: { on: { 'session/prompt': turn } } });
  let runs = 0;
  const seen = { hunks: 0, exact: 0, undone: 0, reverted: 0 };

  const property = fc.asyncProperty(
    fc.array(state, { minLength: NAMES.length, maxLength: NAMES.length }),
    fc.array(round, { minLength: 1, maxLength: 3 }),
    async (states, rounds) => {
      const folder = join(sandbox.home, `run${++runs}`);
      mkdirSync(folder);
      sandbox.shell(
        'git init -q; echo "* text=auto eol=crlf" > .gitattributes; git add .; git commit -qm a; echo >> .gitattributes; git stash -q',
        folder,
      );
      for (const [at, name] of NAMES.entries()) write(folder, [name, states[at]]);
      const repository = () => sandbox.shell('find .git -type f -exec md5sum {} + | sort', folder);
      const untouched = repository();
      const session = await SocketSession.draft(sandbox, undefined, folder);
      const reviews = { session: new SocketReview(session), turn: new SocketReview(session, 'turn') };
      const lists = async () =>
        JSON.stringify(await Promise.all([reviews.session.files(), reviews.turn.files()]), (key, value) =>
          key === 'doubts' ? undefined : value,
        );
      /** What reverting everything must bring back, for each file that only the agent has changed and nobody has kept. */
      const start = snapshot(folder);
      const plain = new Set(NAMES);

      for (const [number, { agent, user, actions, undo }] of rounds.entries()) {
        const beforeTurn = snapshot(folder);
        await session.prompt(`turn${number}`);
        await session.until(() => session.lines.filter((line) => line === `turn${number}`).length === 2);
        for (const one of agent) write(folder, one);
        writeFileSync(`${folder}.turn${number}`, '');
        await session.untilStatus('idle');

        const afterTurn = snapshot(folder);
        const whole = await reviews.turn.revert(undefined, undefined, 'exact');
        expect(snapshot(folder)).toEqual(beforeTurn);
        if (whole.step) await reviews.turn.undo(whole.step);
        expect(snapshot(folder)).toEqual(afterTurn);

        const firstTouch = touches;
        for (const one of user) write(folder, one);
        const usersMarks = Array.from({ length: touches - firstTouch }, (_, at) => `<${firstTouch + at + 1}>`);
        for (const [name] of user) plain.delete(name);
        const done = [];
        for (const { verb, scope, file, hunk, choice } of actions) {
          const review = reviews[scope];
          const files = await review.files();
          if (files.length === 0) continue;
          const picked = file === undefined ? undefined : files[file % files.length];
          const hunks = picked && hunk !== undefined ? (await review.hunks(picked.path)).length : 0;
          const which = [picked?.path, hunks > 0 ? hunk % hunks : undefined];
          const paths = (picked ? [picked] : files).flatMap(({ path, from }) => [path, from]);
          const [disk, listed] = [snapshot(folder), await lists()];
          const expected =
            verb === 'revert' &&
            hunks > 0 &&
            !picked.from &&
            (await withHunkReverted(sandbox, session, picked, hunk % hunks));
          const outcome =
            verb === 'keep'
              ? { step: await review.keep(...which), failures: [] }
              : await review.revert(...which, choice);
          const others = (all) => Object.entries(all).filter(([path]) => verb === 'keep' || !paths.includes(path));
          expect([outcome.failures, others(snapshot(folder))]).toEqual([[], others(disk)]);
          const now = snapshot(folder);
          const marksIn = (all) => usersMarks.filter((mark) => JSON.stringify(all).includes(mark));
          // Only an overwrite that the user has chosen takes their lines away.
          if (choice === 'skip') expect(marksIn(now)).toEqual(marksIn(disk));
          if (expected && outcome.step && now[picked.path] && disk[picked.path]?.endsWith(` ${expected.from}`)) {
            expect(now[picked.path].replace(/^\d+ /, '')).toBe(expected.to);
            seen.reverted++;
          }
          if (outcome.step) done.unshift({ step: outcome.step, disk, listed });
          if (verb === 'keep' && !undo) for (const path of paths) plain.delete(path);
          seen.hunks += Number(hunks > 1);
        }
        for (const { step, disk, listed } of undo ? done : []) {
          expect((await reviews.session.undo(step)).questions).toEqual([]);
          expect(snapshot(folder)).toEqual(disk);
          if (user.length === 0) expect(await lists()).toBe(listed);
          seen.undone++;
        }
      }

      const last = snapshot(folder);
      const { step } = await reviews.session.revert(undefined, undefined, 'exact');
      const end = snapshot(folder);
      expect([...plain].map((name) => end[name])).toEqual([...plain].map((name) => start[name]));
      seen.exact += [...plain].filter((name) => last[name] !== start[name]).length;
      if (step) await reviews.session.undo(step);
      expect([snapshot(folder), repository()]).toEqual([last, untouched]);
      await session.request('session.delete', {});
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.FLYBRIDGE_ROUNDS ?? 20), endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});
