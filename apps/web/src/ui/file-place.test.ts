import { expect, test } from 'vitest';
import { placeOfLink, splitPlace } from './file-place.ts';

test.each([
  ['a.ts', { path: 'a.ts' }],
  ['src/a.ts:12', { path: 'src/a.ts', line: 12 }],
  ['a.ts:12:5', { path: 'a.ts', line: 12, column: 5 }],
  ['a.ts:12-20', { path: 'a.ts', line: 12 }],
  ['a.ts#L12C5-L20C1', { path: 'a.ts', line: 12, column: 5 }],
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
  ['vscode://file/a.ts', undefined],
])('reads the link %s', (href, place) => {
  expect(placeOfLink(href)).toEqual(place);
});
