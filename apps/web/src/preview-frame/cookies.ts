/** In a frame from another site, a browser drops any cookie that is not partitioned. The bridge does the same to `Set-Cookie`. */
export function partitionCookies(): void {
  const native = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie');
  if (!native?.set || !isSecureContext) return;
  Object.defineProperty(Document.prototype, 'cookie', {
    ...native,
    set(cookie: string) {
      // Of two attributes with one name, the last counts.
      native.set?.call(this, `${cookie}; SameSite=None; Secure; Partitioned`);
    },
  });
}
