import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { BUILD_NAME } from '@flybridge/protocol';
import type { Context } from 'hono';
import { html } from 'hono/html';
import { getMimeType } from 'hono/utils/mime';

/** What a browser installs the page from. It knows these by their addresses, so their names hold no hash. */
export const APP_FILES = [
  'service-worker.js',
  'manifest.webmanifest',
  'icon-180.png',
  'icon-192.png',
  'icon-512.png',
  'icon-maskable.png',
  'icon-badge.png',
] as const;

/** The built page. It holds no data, so it is served to anyone who passes the site's check. */
export class Assets {
  readonly #folder: string;
  readonly #basePath: string;

  constructor(folder: string, basePath: string) {
    this.#folder = folder;
    this.#basePath = basePath;
  }

  /** Every route of the page gets the same document. Its `<base>` lets relative URLs work at any depth. */
  async document(c: Context): Promise<Response> {
    const source = await readFile(join(this.#folder, 'index.html'), 'utf8');
    // The document names its scripts by their hashes, and they name the rest, so its own hash stands for the whole page.
    const build = createHash('sha256').update(source).digest('base64url');
    const head = String(html`<base href="${this.#basePath}" /><meta name="${BUILD_NAME}" content="${build}" />`);
    c.header(BUILD_NAME, build);
    return c.html(source.replace('<base href="/" />', () => head));
  }

  async appFile(c: Context, name: (typeof APP_FILES)[number]): Promise<Response> {
    c.header('Content-Type', getMimeType(name) ?? 'application/octet-stream');
    return c.body(new Uint8Array(await readFile(join(this.#folder, name))));
  }

  async asset(c: Context, name: string): Promise<Response> {
    // Only a name from the folder's own listing ever becomes a path. The build leaves most files there only as gzip.
    const file = (await readdir(join(this.#folder, 'assets'))).find((one) => one === name || one === `${name}.gz`);
    if (!file) return c.notFound();
    const bytes = await readFile(join(this.#folder, 'assets', file));
    // Each name holds a hash of its content.
    c.header('Cache-Control', 'public, max-age=31536000, immutable');
    c.header('Content-Type', getMimeType(name) ?? 'application/octet-stream');
    c.header('Vary', 'Accept-Encoding');
    if (file === name) return c.body(new Uint8Array(bytes));
    if (!/\bgzip\b/.test(c.req.header('Accept-Encoding') ?? ''))
      return c.body(new Uint8Array(await promisify(gunzip)(bytes)));
    c.header('Content-Encoding', 'gzip');
    return c.body(new Uint8Array(bytes));
  }
}
