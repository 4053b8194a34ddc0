import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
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
  readonly #compressed = new Map<string, Promise<Buffer>>();
  #names: string[] = [];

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
    // Only a name from the folder's own listing ever becomes a path.
    // It is read again for a name that it lacks, since the page can be built anew under a running bridge.
    if (!this.#names.includes(name)) this.#names = await readdir(join(this.#folder, 'assets'));
    if (!this.#names.includes(name)) return c.notFound();
    const read = (): Promise<Buffer> => readFile(join(this.#folder, 'assets', name));
    // Each name holds a hash of its content.
    c.header('Cache-Control', 'public, max-age=31536000, immutable');
    c.header('Content-Type', getMimeType(name) ?? 'application/octet-stream');
    c.header('Vary', 'Accept-Encoding');
    if (name.endsWith('.woff2') || !/\bgzip\b/.test(c.req.header('Accept-Encoding') ?? '')) {
      return c.body(new Uint8Array(await read()));
    }
    const compressed = this.#compressed.get(name) ?? read().then((bytes) => promisify(gzip)(bytes));
    this.#compressed.set(name, compressed);
    c.header('Content-Encoding', 'gzip');
    return c.body(new Uint8Array(await compressed));
  }
}
