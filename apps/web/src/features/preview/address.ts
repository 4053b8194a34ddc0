import { type LocalAddress, localAddress } from '../../workbench/local-address.ts';

export function formatAddress({ port, path }: LocalAddress): string {
  return `localhost:${port}${path}`;
}

/** Reads the address bar: a port, a path in the app at `port`, or an address on localhost. Returns the problem as text. */
export function readAddress(typed: string, port: number | undefined): LocalAddress | string {
  const text = typed.trim();
  if (/^https:/i.test(text)) return 'The preview shows apps that serve plain HTTP on localhost.';
  if (/^[/?#]/.test(text) && port === undefined) return 'Give the port too, such as localhost:3000.';
  const whole = /^[/?#]/.test(text)
    ? `localhost:${port}${text}`
    : text.replace(/^:?(?=\d+([/?#]|$))/, 'localhost:').replace(/^http:\/\//i, '');
  return (
    localAddress(`http://${whole}`) ?? 'Type a path, a port from 1 to 65535, or an address such as localhost:3000/cart.'
  );
}
