import { unaccented } from '@flybridge/protocol';
import fuzzysort from 'fuzzysort';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import { listFiles } from './file-list.ts';

/** A few screens of a picker. Typing more narrows the list. */
const RESULTS = 30;
/** Scoring costs far more than filtering, so only this many of the matches are scored: the least scattered, and the shallowest. */
const SCORED = 2_000;
/** A list this old is made again, since the agent is creating files all the time. */
const FRESH_MS = 2_000;
/** A search waits this long for the new list, and then answers from the old one. */
const INDEX_WAIT_MS = 100;
/** A list is dropped when no one has searched it for this long. */
const KEPT_MS = 120_000;

/** A path as it is written, and as it is matched. */
interface Candidate {
  written: string;
  path: string;
}

interface Index {
  paths: Promise<Candidate[]>;
  /** Undefined while a new list is being made. */
  listedAt: number | undefined;
  newest: Promise<Candidate[]>;
  expiry: NodeJS.Timeout;
}

/** Finds a project's files and folders by fuzzy match. */
export class FileSearch {
  readonly #indexes = new Map<string, Index>();

  async search(folder: string, query: string): Promise<string[]> {
    const index = this.#indexes.get(folder) ?? this.#create(folder);
    index.expiry.refresh();
    if (index.listedAt !== undefined && performance.now() - index.listedAt > FRESH_MS) this.#relist(folder, index);
    return rank(await ((await waitAtMost(INDEX_WAIT_MS, index.newest)) ?? index.paths), query);
  }

  #create(folder: string): Index {
    const none = Promise.resolve([]);
    const index: Index = {
      paths: none,
      newest: none,
      listedAt: undefined,
      expiry: setTimeout(() => this.#indexes.delete(folder), KEPT_MS).unref(),
    };
    this.#relist(folder, index);
    index.paths = index.newest;
    this.#indexes.set(folder, index);
    return index;
  }

  #relist(folder: string, index: Index): void {
    index.listedAt = undefined;
    index.newest = listFiles(folder)
      .then(candidatesOf)
      .finally(() => Object.assign(index, { paths: index.newest, listedAt: performance.now() }));
  }
}

export function candidatesOf(paths: readonly string[]): Candidate[] {
  return paths.map((written) => ({ written, path: unaccented(written) }));
}

/** The best matches among `paths`, which are ordered from shallow to deep. */
export function rank(paths: readonly Candidate[], query: string): string[] {
  if (!query) return paths.slice(0, RESULTS).map(({ written }) => written);
  const characters = [...unaccented(query)].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  // Anchored, and each step takes the first place where its character stands, so a path is read once.
  const inOrder = new RegExp(`^${characters.map((character) => `[^${character}]*${character}`).join('')}`, 'iu');
  const verbatim = new RegExp(characters.join(''), 'iu');
  const start = new RegExp(characters.slice(0, 3).join(''), 'iu');
  const [exact, near, scattered]: [Candidate[], Candidate[], Candidate[]] = [[], [], []];
  for (const candidate of paths) {
    const { path } = candidate;
    if (!inOrder.test(path)) continue;
    const name = nameOf(path);
    if (verbatim.test(query.includes('/') ? path : name)) exact.push(candidate);
    else if (inOrder.test(name) || start.test(path)) near.push(candidate);
    else scattered.push(candidate);
    if (exact.length === SCORED) break;
  }
  const found = bestOf([...exact, ...near].slice(0, SCORED), query);
  // The library rates single letters at the starts of folders highly, so the scattered matches only fill the list up.
  return found.length < RESULTS ? [...found, ...bestOf(scattered.slice(0, SCORED), query)].slice(0, RESULTS) : found;
}

function bestOf(paths: Candidate[], query: string): string[] {
  const candidates = paths.map((candidate) => ({ ...candidate, name: nameOf(candidate.path) }));
  const found = fuzzysort.go(unaccented(query), candidates, { keys: ['name', 'path'], limit: RESULTS, threshold: 0 });
  fuzzysort.cleanup();
  return found.map(({ obj }) => obj.written);
}

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/', path.length - 2) + 1);
}
