import { buffer } from 'node:stream/consumers';
import { Refusal, type RegistryListing } from '@flybridge/protocol';
import { CATALOGUE } from '../../../config/catalogue.ts';
import { findProgram } from '../../../platform/environment.ts';
import { messageOf } from '../../../platform/errors.ts';
import { toText } from '../../../platform/files/to-text.ts';
import type { Store } from '../../../store/store.ts';
import { openUrl } from './download.ts';
import { linkedUrl, type Manifest, parseRegistry, planOf, type Source } from './manifest.ts';

/** The public registry is about a hundredth of this, and its icons are a few kB. */
const MAX_REGISTRY_BYTES = 8 * 1024 * 1024;
const MAX_ICON_BYTES = 128 * 1024;
/** The user is waiting, and there is a cache to fall back on. */
const FETCH_TIMEOUT_MS = 8_000;

/** What is offered when no registry has ever been reached: the catalogue's agents that npm has, at their latest. */
const BUILT_IN: Manifest[] = CATALOGUE.flatMap(({ id, name, args, install }): Manifest[] => {
  if (!install) return [];
  const about = { id, name, version: 'latest', description: '' };
  return 'npm' in install
    ? [{ ...about, sources: [{ kind: 'npx', name: install.npm, spec: `${install.npm}@latest`, args, env: {} }] }]
    : [{ ...about, repository: install.url, sources: [] }];
});

/** The registry's list of agents. It is fetched only when a user opens it. */
export class Registry {
  readonly #url: () => string;
  readonly #store: Store;
  /** What the last listing showed. */
  #shown: { url: string; manifests: Manifest[] } = { url: '', manifests: [] };

  constructor(url: () => string, store: Store) {
    this.#url = url;
    this.#store = store;
  }

  async list(): Promise<RegistryListing> {
    const url = this.#url();
    const notes: string[] = [];
    let read: ReturnType<typeof parseRegistry>;
    try {
      const text = await fetchText(url, MAX_REGISTRY_BYTES);
      read = parseRegistry(text, url);
      await this.#store.remember(`registry:${url}`, text);
    } catch (error) {
      const cached = await this.#store.recall(`registry:${url}`);
      read = typeof cached === 'string' ? parseRegistry(cached, url) : { manifests: BUILT_IN, skipped: [] };
      notes.push(
        `The registry can't be read: ${messageOf(error)}. This is ${cached ? 'the list as it was last seen' : 'the built-in catalogue'}.`,
      );
    }
    if (read.skipped.length > 0)
      notes.push(`These entries can't be read, and are left out: ${read.skipped.slice(0, 20).join(', ')}.`);
    this.#shown = { url, manifests: read.manifests };
    const hasUv = (await findProgram({ command: 'uv', env: {} })) !== undefined;
    const agents = read.manifests.map(({ sources, icon, ...about }) => {
      const source = sources.find(({ kind }) => kind !== 'uvx' || hasUv) ?? sources[0];
      return { ...about, hasIcon: icon !== undefined, plan: source ? planOf(source) : null };
    });
    return { agents, notes };
  }

  /** The bridge fetches icons, since the page may load nothing from elsewhere. */
  async icon(id: string): Promise<string | null> {
    const { url, manifests } = this.#shown;
    const manifest = manifests.find((other) => other.id === id);
    if (!manifest?.icon) return null;
    const key = `icon:${url}:${id}`;
    const cached = (await this.#store.recall(key)) as { version: string; svg: string } | undefined;
    if (cached?.version === manifest.version) return cached.svg;
    try {
      const svg = await fetchText(linkedUrl(manifest.icon, url), MAX_ICON_BYTES);
      if (!/<svg[\s>]/.test(svg)) return null;
      await this.#store.remember(key, { version: manifest.version, svg });
      return svg;
    } catch {
      return cached?.svg ?? null;
    }
  }

  /** The plan that a user has seen and agreed to. */
  agreed(id: string, digest: string): { manifest: Manifest; source: Source } {
    const manifest = this.#shown.manifests.find((other) => other.id === id);
    const source = manifest?.sources.find((other) => planOf(other).digest === digest);
    if (!manifest || !source)
      throw new Refusal('conflict', 'The registry has changed since it was shown. Open the list again.');
    return { manifest, source };
  }
}

async function fetchText(url: string, maxBytes: number): Promise<string> {
  const { chunks } = await openUrl(url, maxBytes, AbortSignal.timeout(FETCH_TIMEOUT_MS));
  return toText(await buffer(chunks));
}
