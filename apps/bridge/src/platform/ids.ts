import { randomBytes } from 'node:crypto';

/** 80 random bits, in the alphabet that the protocol allows for ids. */
export function newId(): string {
  return randomBytes(10).toString('hex');
}
