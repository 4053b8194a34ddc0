import { expect, test } from 'vitest';
import { isOnly, prefixWords, readShellLine, runs } from './command-match.ts';

const allowed = (line, prefix = 'npm test') => isOnly(readShellLine(line), prefixWords(prefix));

test.each([
  'npm test',
  '  npm   test \n',
  'npm test -- --grep "a; b | c" \'$(not run)\'',
  '"npm" te\\st',
  'npm test src/*.test.ts',
  'npm test a\\;b',
])('%j starts with npm test', (line) => {
  expect(allowed(line)).toBe(true);
});

test.each([
  'npm',
  'npm tests',
  'npm test-evil',
  'NPM test',
  './npm test',
  '"npm test"',
  'npm t*',
  'npm test; rm x',
  'npm test && rm x',
  'npm test || rm x',
  'npm test | sh',
  'npm test &',
  'npm test\nrm x',
  'npm test\rrm x',
  'npm test > ~/.bashrc',
  'npm test 2>&1',
  'npm test <<< x',
  'npm test $(rm x)',
  'npm test "$(rm x)"',
  'npm test `rm x`',
  'npm test <(rm x)',
  'npm test $HOME',
  'npm test [$(rm x)]',
  "npm test $'\\x3b'",
  'npm test {a,b}',
  'npm test *(e:rm:)',
  'npm test # ; rm x',
  'npm test "unclosed',
  "npm test '\\'' ; rm x ; '\\''",
  'NODE_OPTIONS=--require=./x npm test',
  '(npm test)',
  '! npm test',
  'bash -c "npm test"',
  `npm test ${'$('.repeat(20_000)}`,
])('%j is not allowed by npm test', (line) => {
  expect(allowed(line)).toBe(false);
});

test.each([
  ['git push', 'yes'],
  ['/usr/bin/git push --force', 'yes'],
  ['cd app && "git" pu\\sh', 'yes'],
  ['echo "$(git push)"', 'yes'],
  ['if true; then X=1 git push > log; fi', 'yes'],
  ['sudo git push', 'maybe'],
  ['git -C app push', 'maybe'],
  ["bash -c 'git push'", 'maybe'],
  ['git $ACTION', 'maybe'],
  ['$GIT status', 'maybe'],
  ['echo "unclosed', 'maybe'],
  ['git status && ls $HOME', 'no'],
  ['git pushed', 'no'],
])('whether %j runs git push: %s', (line, answer) => {
  expect(runs(readShellLine(line), ['git', 'push'])).toBe(answer);
});
