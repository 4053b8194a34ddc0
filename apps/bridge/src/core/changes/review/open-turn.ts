import { join } from 'node:path';
import { type Doubt, type EntryId, REVIEW_SCOPES, type Version } from '@flybridge/protocol';
import { foldersAbove } from '../../../platform/files/path-bytes.ts';
import type { Records } from '../../journal/records.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { type Ledger, putSpan } from './ledger.ts';
import type { NamedFiles } from './named-files.ts';
import { extend, type Span } from './span.ts';

export interface OpenTurnOptions {
  ledger: Ledger;
  store: ObjectStore;
  folder: string;
  prompt: EntryId;
  since: number;
  history: Records<Span>;
  named: NamedFiles;
  /** The turns of other sessions that have run in the same files since the last checkpoint. */
  overlapping: Set<NamedFiles>;
}

interface Extended {
  list: Records<Span>;
  path: string;
  span: Span;
  /** Versions that are kept already. */
  pinned: Version[];
}

/** Writes what changes on disk during a turn into the ledger, with every reason to doubt that the agent did it. */
export class OpenTurn {
  readonly #options: OpenTurnOptions;
  /** Where this turn has marked a file as unnamed. Some agents report an edit only after they have made it. */
  readonly #unnamed = new Map<string, Set<Records<Span>>>();

  constructor(options: OpenTurnOptions) {
    this.#options = options;
  }

  get named(): NamedFiles {
    return this.#options.named;
  }

  /** Returns the changes that are another session's. `doubtsOn` gives the doubts that the caller has. */
  async take(changes: readonly PathChange[], doubtsOn: (change: PathChange) => Doubt[]): Promise<PathChange[]> {
    const { ledger, folder, named, overlapping, prompt } = this.#options;
    const [ours, ...theirs] = await Promise.all([named, ...overlapping].map((files) => files.paths()));
    const unsettled = await named.paths('unsettled');
    const names = (paths: Set<string> | undefined, path: string): boolean =>
      [path, ...foldersAbove(path).map((above) => above.slice(0, -1))].some((one) => paths?.has(join(folder, one)));
    const others: PathChange[] = [];
    const extending: Promise<Extended>[] = [];
    for (const change of changes) {
      const [isOurs, isTheirs] = [names(ours, change.path), theirs.some((paths) => names(paths, change.path))];
      const overlaps = isOurs ? isTheirs : theirs.length > 0;
      if (isTheirs && !isOurs) others.push(change);
      else {
        // A call does not explain a second change, made after a checkpoint had its work.
        const isExplained = isOurs && (names(unsettled, change.path) || !this.#options.history.get(change.path));
        const doubts: Doubt[] = overlaps ? [...doubtsOn(change), 'overlap'] : doubtsOn(change);
        extending.push(...this.#extend(change, doubts, isExplained));
      }
    }
    // All at once, so that their merges share git's processes.
    const extended = await Promise.all(extending);
    for (const { span, pinned } of extended) await ledger.pinVersions([span.base], pinned);
    for (const { list, path, span } of extended) putSpan(list, path, span);
    const nowNamed = [...this.#unnamed].filter(([path]) => names(unsettled, path));
    for (const [path, lists] of nowNamed) {
      for (const list of lists) {
        const span = list.get(path);
        if (span) list.set(path, { ...span, doubts: span.doubts.filter((doubt) => doubt !== 'unnamed') });
      }
      this.#unnamed.delete(path);
    }
    if (others.length < changes.length) ledger.update({ history: [...new Set([...ledger.progress.history, prompt])] });
    return others;
  }

  #extend(change: PathChange, doubts: Doubt[], isNamed: boolean): Promise<Extended>[] {
    const { ledger, store, history, since } = this.#options;
    const { path } = change;
    const lists = REVIEW_SCOPES.map((scope) => ledger.spans[scope]);
    // A rewind takes back all that the history has, and this may be the user's own edit.
    return (doubts.includes('background') ? lists : [...lists, history]).map(async (list) => {
      const earlier = list.get(path);
      if (!isNamed && !earlier?.doubts.includes('unnamed'))
        this.#unnamed.set(path, (this.#unnamed.get(path) ?? new Set()).add(list));
      const span = await extend(store, earlier, change, { doubts: isNamed ? doubts : [...doubts, 'unnamed'], since });
      return { list, path, span, pinned: [change.before, earlier?.base ?? null] };
    });
  }
}
