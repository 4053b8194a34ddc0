import type { IssuedLink } from '@flybridge/protocol';

export function addressOf({ path, publicUrl }: IssuedLink): string {
  return (publicUrl ?? document.baseURI) + path;
}

/** Whether an address means something only on this computer. */
export function isLocal(address: string): boolean {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(address).hostname);
}

export function formatMoment(at: number): string {
  return new Date(at).toLocaleString('en', { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
}
