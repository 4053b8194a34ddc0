import { expect, test } from 'vitest';
import { explainError } from './error-data.ts';

test.each([
  ['Internal error', { details: '400 Bad model' }, '400 Bad model', undefined],
  ['Internal error', { details: 'Boom\n  at main' }, 'Boom', { details: 'Boom\n  at main' }],
  ['Internal error', { details: ' ' }, 'Internal error', { details: ' ' }],
  ['No credit', { details: 'More', rateLimit: { status: 'rejected' } }, 'No credit', { details: 'More' }],
  ['Internal error', 'Words', 'Internal error', 'Words'],
])('the error %j with %j reads %j', (message, sent, reason, data) => {
  expect(explainError(message, sent)).toEqual({ reason, data });
});
