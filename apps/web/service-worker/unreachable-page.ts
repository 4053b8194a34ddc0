import logo from '../src/ui/logo.svg?raw';
import tokens from '../src/ui/tokens.css?inline';
import style from './unreachable-page.css?inline';

/** How a proxy says that what is behind it does not answer. */
export const GATEWAY_STATUSES = [502, 503, 504];

/** Often enough to seem at once when the bridge is back. */
const RETRY_MS = 2_000;
/** An attempt that gets no answer must not hold up the next. */
const ATTEMPT_MS = 10_000;

const SCRIPT = `
document.querySelector('button').onclick = () => location.reload();
async function retry() {
  const options = { method: 'HEAD', redirect: 'manual', cache: 'no-store', signal: AbortSignal.timeout(${ATTEMPT_MS}) };
  const response = document.hidden ? null : await fetch(location.href, options).catch(() => null);
  if (response && ![${GATEWAY_STATUSES}].includes(response.status)) location.reload();
  else setTimeout(retry, ${RETRY_MS});
}
setTimeout(retry, ${RETRY_MS});`;

/** A whole page in one response, since nothing else can be fetched. It stands at the address that was asked for. */
export function unreachablePage(advice: string): Response {
  const nonce = crypto.randomUUID();
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Can’t reach the bridge · Flybridge</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(logo)}">
<style>${tokens}${style}</style>
<main>
  ${logo}
  <h1>Can’t reach the bridge</h1>
  <p>${advice}</p>
  <p>Your drafts and unsent messages are kept. This page opens by itself when the bridge is back.</p>
  <button type="button">Try again</button>
</main>
<script nonce="${nonce}">${SCRIPT}</script>
</html>`;
  return new Response(page, {
    headers: {
      'Content-Type': 'text/html; charset=utf-8',
      'Cache-Control': 'no-store',
      'Content-Security-Policy': `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'`,
    },
  });
}
