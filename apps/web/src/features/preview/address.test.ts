import { expect, test } from 'vitest';
import { readAddress } from './address.ts';

test.each([
  ['3000', 3000, '/'],
  [' :3000/cart ', 3000, '/cart'],
  ['http://127.0.0.1:8080/a?b#c', 8080, '/a?b#c'],
  ['[::1]:81', 81, '/'],
  ['/ü b', 5173, '/%C3%BC%20b'],
  ['//example.com', 5173, '//example.com'],
  ['?q=1', 5173, '/?q=1'],
])('%j is an address in an app', (typed, port, path) => {
  expect(readAddress(typed, 5173)).toEqual({ port, path });
});

test.each(['', '0', '65536', 'example.com', 'localhost:3000@example.com', 'javascript:1', 'https://localhost:3000'])(
  '%j is not, and the answer says what is',
  (typed) => expect(readAddress(typed, 5173)).toMatch(/localhost/),
);
