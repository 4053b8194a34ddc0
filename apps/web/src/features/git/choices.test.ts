import { expect, test } from 'vitest';
import { asChosen, choiceFor, toggleHunk } from './choices.ts';

const version = (oid) => ({ oid, mode: 0o100644 });
const file = { path: 'a', before: version('old'), after: version('all'), own: { after: version('own') } };
const hunks = [0, 5].map((line) => ({ before: [line, line + 1], after: [line, line + 1] }));

test('only the session’s own changes are chosen by default, and none that are in doubt', () => {
  const included = (one) => choiceFor(one, undefined).included;
  expect([file, { ...file, own: undefined }, { ...file, doubt: 'uncertain' }].map(included)).toEqual([
    true,
    false,
    false,
  ]);
  expect(asChosen(file, choiceFor(file, undefined)).differenceId).toContain('own');
});

test('taking hunks out leaves some, then none, and putting all back is the whole again', () => {
  const some = toggleHunk(file, choiceFor(file, undefined), hunks, hunks[0]);
  expect(asChosen(file, some).hunks).toEqual([hunks[1]]);
  expect(toggleHunk(file, some, hunks, hunks[1]).included).toBe(false);
  expect(toggleHunk(file, some, hunks, hunks[0])).toEqual({ included: true, ownOnly: true });
});

test('a file that changes after its hunks were picked is left out', () => {
  const some = toggleHunk(file, choiceFor(file, undefined), hunks, hunks[0]);
  expect(choiceFor({ ...file, own: { after: version('later') } }, some).included).toBe(false);
});
