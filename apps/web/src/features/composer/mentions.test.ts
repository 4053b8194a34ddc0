import { expect, test } from 'vitest';
import { mentionOf, mentionsIn, namesPackage, triggerAt } from './mentions.ts';

test.each([
  ['/rev|', { kind: 'command', query: 'rev', start: 0, end: 4 }],
  ['see @sr|c now', { kind: 'file', query: 'sr', start: 4, end: 8 }],
  ['/usr/bin|', undefined],
  ['say /rev|', undefined],
  ['me@host|', undefined],
])('the trigger in %s', (marked, trigger) => {
  expect(triggerAt(marked.replace('|', ''), marked.indexOf('|'))).toEqual(trigger);
});

test.each(['src/a.ts', 'my notes/to do.md', 'say "hi".txt'])('a mention of %s is found again in a sentence', (path) => {
  expect(mentionsIn(`Compare (${mentionOf(path)}), please.`)).toContain(path);
});

test.each([
  ['install @types', true],
  ['Run pnpm add -D react @babel', true],
  ['Install it, then fix @types', false],
  ['the installer in @types', false],
  ['add @types', false],
])('whether "%s" ends in a package', (text, expected) => {
  expect(namesPackage(text, triggerAt(text, text.length))).toBe(expected);
});
