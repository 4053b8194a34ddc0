import { expect, test } from 'vitest';
import { placeOfLink, readingsOf, splitPlace } from './file-place.ts';

test.each([
  ['a.ts', { path: 'a.ts' }],
  ['src/a.ts:12', { path: 'src/a.ts', line: 12 }],
  ['a.ts:12:5', { path: 'a.ts', line: 12, column: 5 }],
  ['a.ts:12-20', { path: 'a.ts', line: 12 }],
  ['a.ts#L12C5-L20C1', { path: 'a.ts', line: 12, column: 5 }],
  ['a.ts(12,5)', { path: 'a.ts', line: 12, column: 5 }],
  ['a.ts:12,30-40', { path: 'a.ts', line: 12 }],
  ['a.ts:12:', { path: 'a.ts', line: 12 }],
  ['a.ts (lines 12–20)', { path: 'a.ts', line: 12 }],
  ['说明.md：3', { path: '说明.md', line: 3 }],
  [':7', { path: '', line: 7 }],
  ['a:b#c', { path: 'a:b#c' }],
])('reads the place %s', (text, place) => {
  expect(splitPlace(text)).toEqual(place);
});

test.each([
  ['file:///w/my%20notes.md#L3', { path: '/w/my notes.md', line: 3 }],
  ['README.md#install', { path: 'README.md' }],
  ['a.ts:4', { path: 'a.ts', line: 4 }],
  ['100%.txt', { path: '100%.txt' }],
  ['vscode://file/w/a.ts:3:2', { path: '/w/a.ts', line: 3, column: 2 }],
  ['file:/w/a.ts#12', { path: '/w/a.ts', line: 12 }],
  ['file:///C:/w/a.ts:3', { path: 'C:/w/a.ts', line: 3 }],
  ['C:\\w\\a.ts:3', { path: 'C:\\w\\a.ts', line: 3 }],
  ['a.ts%3A3', { path: 'a.ts', line: 3 }],
  ['a.md?plain=1#L3-L5', { path: 'a.md', line: 3 }],
  ['c%23/a.cs', { path: 'c#/a.cs' }],
  ['javascript:alert(1)', undefined],
  ['ftp://host/a.ts', undefined],
])('reads the link %s', (href, place) => {
  expect(placeOfLink(href)).toEqual(place);
});

test.each([
  ['src/a.ts', {}, ['src/a.ts']],
  ['.\\src\\a.ts', {}, ['.\\src\\a.ts', './src/a.ts']],
  ['@src/a.ts', {}, ['@src/a.ts', 'src/a.ts']],
  ['/src/a.ts', {}, ['/src/a.ts', 'src/a.ts']],
  ['~/shop/a.ts', { home: '/home/ada' }, ['/home/ada/shop/a.ts']],
  ['../logo.png', { from: 'docs' }, ['docs/../logo.png', '../logo.png']],
])('%s with %o may mean %j', (path, context, readings) => {
  expect(readingsOf(path, context)).toEqual(readings);
});
