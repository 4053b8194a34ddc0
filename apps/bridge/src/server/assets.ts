import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Context } from 'hono';
import { html } from 'hono/html';
import { getMimeType } from 'hono/utils/mime';

/** The built page. It holds no data, so it is served to anyone who passes the site's check. */
export class Assets {
  readonly #folder: string;
  readonly #basePath: string;
  readonly #compressed = new Map<string, Promise<Buffer>>();
  #names: Promise<string[]> | undefined;

  constructor(folder: string, basePath: string) {
    this.#folder = folder;
    this.#basePath = basePath;
  }

  /** Every route of the page gets the same document. Its `<base>` lets relative URLs work at any depth. */
  async document(c: Context): Promise<Response> {
    const source = await readFile(join(this.#folder, 'index.html'), 'utf8');
    const base = String(html`<base href="${this.#basePath}" />`);
    return c.html(source.replace('<base href="/" />', () => base));
  }

  async asset(c: Context, name: string): Promise<Response> {
    // Only a name from the folder's own listing ever becomes a path.
    this.#names ??= readdir(join(this.#folder, 'assets'));
    if (!(await this.#names).includes(name)) return c.notFound();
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
