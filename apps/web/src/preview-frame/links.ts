import { port } from './settings.ts';

const LOOPBACK = /^(localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\])$/;
const THIS_FRAME = /^(|_self|_parent|_top)$/i;

/** The frame may show only the app. A link to the app's own address on localhost stays in it, and any other site gets a tab. */
export function steerLinks(): void {
  addEventListener('click', (event) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (!link || !/^https?:$/.test(link.protocol) || link.origin === location.origin || !THIS_FRAME.test(link.target))
      return;
    event.preventDefault();
    if (LOOPBACK.test(link.hostname) && Number(link.port || 80) === port)
      location.assign(location.origin + link.pathname + link.search + link.hash);
    else open(link.href, '_blank', 'noopener,noreferrer');
  });
}
