import { createHash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { EntryStatus, FrameMessage } from '@flybridge/protocol';
import { html, raw } from 'hono/html';

/** The bridge's own small pages on a preview's origin. Each tells the page around it how far the browser has come. */

const STYLE =
  ':root{color-scheme:light dark}p{margin:20vh auto;padding:0 24px;max-width:360px;font:14px/1.5 system-ui}';
/** The path is the fragment, and can't lead off this origin. */
const GO_ON = "location.replace(location.origin+'/'+location.hash.slice(2))";

export function sendPage(response: ServerResponse, code: number, status: EntryStatus, text: string): void {
  const message: FrameMessage = { type: 'status', status };
  const script = `parent.postMessage(${JSON.stringify(message)},'*');${status === 'entered' ? GO_ON : ''}`;
  const hash = createHash('sha256').update(script).digest('base64');
  response.writeHead(code, {
    'Content-Type': 'text/html; charset=utf-8',
    'Content-Security-Policy': `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(
    String(
      html`<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Preview</title><style>${raw(STYLE)}</style><p>${text}</p><script>${raw(script)}</script></html>`,
    ),
  );
}
