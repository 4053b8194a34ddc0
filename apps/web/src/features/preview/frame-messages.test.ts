import { FRAME_LIMITS } from '@flybridge/protocol';
import { expect, test } from 'vitest';
import { MAX_ERRORS, MAX_REPEATS, readMessage, withError } from './frame-messages.ts';

test('what is not one of the script’s messages is dropped', () => {
  const paths = ['javascript:1', '/a\nb', `/${'a'.repeat(FRAME_LIMITS.path)}`, 1].map((path) => ({
    type: 'location',
    path,
  }));
  for (const data of [null, 'error', [], { type: 'prompt' }, { type: 'error', text: {} }, { type: 'status' }, ...paths])
    expect(readMessage(data)).toBeUndefined();
});

test('text is cut to its limit and loses what can’t be seen, and a picture must be a PNG of bounded size', () => {
  const png = (size) => {
    const bytes = new Uint8Array(size);
    bytes.set([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
    return bytes.buffer;
  };
  const picked = (picture) =>
    readMessage({ type: 'picked', selector: 'a\u202e\u{e0041}\x1bb', markup: 'x'.repeat(1e6), picture, more: 1 });
  expect(picked(png(8))).toEqual({
    type: 'picked',
    selector: 'ab',
    markup: `${'x'.repeat(FRAME_LIMITS.markup)}…`,
    picture: png(8),
  });
  for (const bad of [png(FRAME_LIMITS.picture + 1), new ArrayBuffer(8), '<svg>'])
    expect(picked(bad).picture).toBeNull();
});

test('repeats are counted, and a flood changes nothing after the limits', () => {
  let errors = [];
  for (let at = 0; at < 1_000; at++) errors = withError(withError(errors, 'same'), `other ${at}`);
  expect([errors.length, errors[0]]).toEqual([MAX_ERRORS, { text: 'same', count: MAX_REPEATS }]);
  expect(withError(withError(errors, 'same'), 'new')).toBe(errors);
});
