import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

/** 256 bits, as hexadecimal. So many that a plain hash protects a stored one. */
export function newToken(): string {
  return randomBytes(32).toString('hex');
}

export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function sign(secret: string, purpose: string, value: string): string {
  return createHmac('sha256', secret).update(`${purpose}:${value}`).digest('hex');
}

/** Compares in constant time, whatever the lengths. Nothing equals what is absent. */
export function same(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && timingSafeEqual(Buffer.from(hashOf(a)), Buffer.from(hashOf(b)));
}
