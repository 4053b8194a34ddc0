import { GATEWAY_STATUSES, unreachablePage } from './unreachable-page.ts';

/** A private address from another network gives no answer at all, and a browser would show nothing for minutes. */
const TIMEOUT_MS = 15_000;

/** The network's answer, be it the page or a proxy's sign-in. Failing that, a page that says why there is none. */
export async function loadScreen(request: Request): Promise<Response> {
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, TIMEOUT_MS));
  const response = await Promise.race([fetch(request).catch(() => undefined), silence]);
  if (!response) return unreachablePage('Check that the bridge is running, and this device’s network or VPN.');
  return GATEWAY_STATUSES.includes(response.status)
    ? unreachablePage(`Its proxy answered ${response.status}. Check that the bridge is running.`)
    : response;
}
