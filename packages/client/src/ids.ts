/** 80 random bits. `crypto.randomUUID` exists only in secure contexts, and this works in all. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(10)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
