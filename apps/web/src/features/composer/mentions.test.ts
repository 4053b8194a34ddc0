import { expect, test } from 'vitest';
import { mentionOf, mentionsIn, namesPackage, triggerAt } from './mentions.ts';

test.each([
  ['/rev|', { kind: 'command', query: 'rev', start: 0, end: 4 }],
  ['see @sr|c now', { kind: 'file', query: 'sr', start: 4, end: 8 }],
  ['/usr/bin|', undefined],
  ['say /rev|', undefined],
  ['me@host|', undefined],
  ['иван@почта|', undefined],
  ['请看@sr|的代码', { kind: 'file', query: 'sr', start: 2, end: 5 }],
  ['これ＠説明|', { kind: 'file', query: '説明', start: 2, end: 5 }],
  ['ב-@a|', { kind: 'file', query: 'a', start: 2, end: 4 }],
  ['@a.ts，好|', undefined],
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

test.each([
  ['比较@src/a.ts和@文档/说明.md，然后修改@lib里的代码', ['src/a.ts', '文档/说明.md', 'lib']],
  ['「＠a.ts」を見て', ['a.ts']],
  ['انظر @a.ts، ثم و@b.ts؟', ['a.ts', 'b.ts']],
  ['см. «@заметки.md»', ['заметки.md']],
])('mentions are found in %s', (text, paths) => {
  expect(mentionsIn(text)).toEqual(expect.arrayContaining(paths));
});

test('an address, a package version and a folder above a path are no mentions', () => {
  expect(mentionsIn('me@host.com react@19 node_modules/@types')).toEqual([]);
  expect(mentionsIn('@docs/说明.md')).toEqual(['docs/说明.md']);
});

test('nothing in a code block is a mention', () => {
  expect(mentionsIn('@a\n````\n@.env\n```\n@key\n````\n@b')).toEqual(['a', 'b']);
});
