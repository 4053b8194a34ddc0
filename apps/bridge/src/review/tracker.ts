import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { type Doubt, type EntryId, isKnown, REVIEW_SCOPES, sameVersion } from '@flybridge/protocol';
import { changedSince, compare, openCheckpoint, type PathChange } from '../checkpoints/compare.ts';
import { type Checkpoint, unseenAbove } from '../checkpoints/notes.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import type { Scanner } from '../checkpoints/scanner.ts';
import { orNothing } from '../git/git.ts';
import { newId } from '../ids.ts';
import { isWithin } from '../workspace/confinement.ts';
import type { Ledger } from './ledger.ts';
import { NamedFiles } from './named-files.ts';
import { OpenTurn } from './open-turn.ts';
import { withDisk } from './span.ts';

/** A file's times come from a clock that lags ours by up to a tick. */
const CLOCK_TICK_MS = 20;
/** An agent that begins a turn by itself may have been at work for this long when we hear of it. */
const HEAD_START_MS = 2_000;
/** About a minute of a file being rewritten. */
const TIDY_AFTER_LOOKS = 30;

export interface TurnStart {
  prompt: EntryId;
  named: NamedFiles;
  rivals: Set<NamedFiles>;
  /** When the turn got under way, if it could not wait for its checkpoint. */
  leftAt: number | undefined;
  /** The agent began it by itself. */
  unprompted: boolean;
}

/**
 * Goes from checkpoint to checkpoint, and sorts what changed: during a turn it is the session's, and otherwise it is not.
 * Its methods run one at a time.
 */
export class Tracker {
  readonly #ledger: Ledger;
  readonly #store: ObjectStore;
  readonly #scanner: Scanner;
  readonly #folder: string;
  #last: Checkpoint | undefined;
  #latestPin: { tree: string; name: string; lastStep: string | undefined; replaced: number } | undefined;
  #open: { turn: OpenTurn; rivals: Set<NamedFiles> } | undefined;

  constructor(ledger: Ledger, store: ObjectStore, scanner: Scanner, folder: string) {
    this.#ledger = ledger;
    this.#store = store;
    this.#scanner = scanner;
    this.#folder = folder;
  }

  get inTurn(): boolean {
    return this.#open !== undefined;
  }

  /** The folders that the last checkpoint left out for their size. */
  get leftOut(): string[] {
    const unseen = [...(this.#last?.notes.unseen ?? [])];
    return unseen.flatMap(([path, { unknown }]) => (unknown === 'large' && path.endsWith('/') ? path : []));
  }

  async begin(start: TurnStart): Promise<void> {
    const ledger = this.#ledger;
    const since = Date.now() - CLOCK_TICK_MS;
    const earlier = start.unprompted ? await this.#lastCheckpoint() : undefined;
    await this.look();
    ledger.spans.turn.clear();
    this.#latestPin = undefined;
    const turn = await this.#openTurn(start.prompt, since, start.named, start.rivals);
    const missed = await this.#missed(start, earlier);
    ledger.update({ turn: { prompt: start.prompt, since, open: true, late: missed !== undefined } });
    if (missed && this.#last) {
      await ledger.pin(this.#last.tree);
      await turn.take(missed, () => []);
    }
  }

  /** If no checkpoint can be taken now, the turn stays open in the ledger, and the next look ends it as interrupted. */
  async end(): Promise<void> {
    await this.#advance([]).finally(() => (this.#open = undefined));
    this.#closeTurn();
  }

  /** Takes a checkpoint. The files in `notOurs`, by their full paths, were written by the bridge for the user. */
  async look({ maxAgeMs = 0, notOurs = new Set<string>() } = {}): Promise<void> {
    const { turn } = this.#ledger.standing;
    if (this.#open || !turn?.open) return this.#advance([], maxAgeMs, notOurs);
    await this.#openTurn(turn.prompt, turn.since, new NamedFiles(this.#folder), new Set());
    await this.#advance(['interrupted']).finally(() => (this.#open = undefined));
    this.#closeTurn();
  }

  async #openTurn(prompt: EntryId, since: number, named: NamedFiles, rivals: Set<NamedFiles>): Promise<OpenTurn> {
    const history = await this.#ledger.historyOf(prompt);
    const turn = new OpenTurn({
      ledger: this.#ledger,
      store: this.#store,
      folder: this.#folder,
      prompt,
      since,
      history,
      named,
      rivals,
    });
    this.#open = { turn, rivals };
    return turn;
  }

  /**
   * What a turn may have written before its checkpoint, or undefined if that came in time. A turn without a prompt never
   * waits for it, so there the `earlier` checkpoint tells whether anything can have been missed.
   */
  async #missed({ leftAt, unprompted }: TurnStart, earlier: Checkpoint | undefined): Promise<PathChange[] | undefined> {
    const last = this.#last;
    if (leftAt === undefined || !last) return undefined;
    const changes = earlier && (await compare(this.#store, earlier, last));
    if (changes?.length === 0) return undefined;
    const recent = await changedSince(
      this.#store,
      this.#folder,
      last,
      leftAt - (unprompted ? HEAD_START_MS : CLOCK_TICK_MS),
    );
    if (!changes) return recent;
    const changed = new Set(changes.map(({ path }) => path));
    const missed = recent.filter(({ path }) => changed.has(path));
    // Nothing tells when a file was deleted.
    return missed.length > 0 || changes.some(({ after }) => after === null) ? missed : undefined;
  }

  async #lastCheckpoint(): Promise<Checkpoint | undefined> {
    const { checkpoint: tree } = this.#ledger.standing;
    return this.#last ?? (tree === null ? undefined : orNothing(openCheckpoint(this.#store, tree)));
  }

  #closeTurn(): void {
    const { turn } = this.#ledger.standing;
    this.#ledger.update({ turn: turn && { ...turn, open: false } });
  }

  async #advance(doubts: Doubt[], maxAgeMs = 0, notOurs = new Set<string>()): Promise<void> {
    const [ledger, open] = [this.#ledger, this.#open];
    const { checkpoint: tree, turn } = ledger.standing;
    const endedRivals = [...(open?.rivals ?? [])].filter(({ ended }) => ended);
    const from = await this.#lastCheckpoint();
    const settle = open?.turn.named.aboutToSettle();
    const wanted = await this.#namedInFolder();
    const to = await this.#scanner.scan({ maxAgeMs: open ? 0 : maxAgeMs, wanted });
    const changes = from ? await compare(this.#store, from, to) : [];
    const isOurs = ({ path }: PathChange): boolean => open !== undefined && !notOurs.has(join(this.#folder, path));
    // What a late checkpoint lacks, the agent may have deleted before it was taken.
    const ours = changes
      .filter(isOurs)
      .map((change) =>
        turn?.late && !change.before && !ledger.spans.turn.get(change.path)
          ? { ...change, before: { unknown: 'late' as const } }
          : change,
      );
    if (from && ours.length > 0)
      await this.#pin(from, to, ours.length === changes.length && !open?.rivals.size ? ours : undefined);
    if (to.tree !== tree) await ledger.pin(to.tree, 'last');
    // A new file may be one that no checkpoint has, under another name.
    const unseenHasGone =
      ours.some(({ before, after }) => !isKnown(before) && after === null) ||
      wanted.some((path) => from && unseenAbove(from.notes, path) && !existsSync(join(this.#folder, path)));
    const others =
      (await open?.turn.take(ours, ({ before }) =>
        unseenHasGone && before === null ? [...doubts, 'moved'] : doubts,
      )) ?? [];
    settle?.();
    this.#noteOthers([...others, ...changes.filter((change) => !isOurs(change))]);
    for (const rival of endedRivals) open?.rivals.delete(rival);
    if (to.tree !== tree) ledger.update({ checkpoint: to.tree });
    this.#last = to;
  }

  /**
   * Keeps the versions that the ledger is about to name. A command may rewrite a large file for hours, so a checkpoint takes
   * the place of the one before if `changes`, which must be all there are, only carry on the turn's, and no step lies between.
   */
  async #pin(from: Checkpoint, to: Checkpoint, changes: readonly PathChange[] | undefined): Promise<void> {
    const ledger = this.#ledger;
    const lastStep = [...ledger.steps.all.keys()].at(-1);
    const carriesOn = ({ path, before }: PathChange): boolean =>
      REVIEW_SCOPES.every((scope) => {
        const span = ledger.spans[scope].get(path);
        return span !== undefined && sameVersion(span.head, before);
      });
    const earlier = this.#latestPin;
    const replaces = earlier?.tree === from.tree && earlier.lastStep === lastStep && changes?.every(carriesOn);
    this.#latestPin = {
      tree: to.tree,
      lastStep,
      name: replaces ? earlier.name : newId(),
      replaced: replaces ? earlier.replaced + 1 : 0,
    };
    await Promise.all([replaces || ledger.pin(from.tree), ledger.pin(to.tree, this.#latestPin.name)]);
    if (this.#latestPin.replaced % TIDY_AFTER_LOOKS === TIDY_AFTER_LOOKS - 1) this.#store.tidy();
  }

  /** An edit in an ignored folder is worth showing too. */
  async #namedInFolder(): Promise<string[]> {
    const paths = [...((await this.#open?.turn.named.paths('done')) ?? [])];
    const inside = paths.filter((path) => path !== this.#folder && isWithin(this.#folder, path));
    return inside
      .map((path) => relative(this.#folder, path).replaceAll(sep, '/'))
      .filter((path) => !/(^|\/)\.git(\/|$)/i.test(path));
  }

  #noteOthers(changes: readonly PathChange[]): void {
    for (const list of REVIEW_SCOPES.map((scope) => this.#ledger.spans[scope])) {
      for (const { path, after } of changes) {
        const span = list.get(path);
        if (span && !sameVersion(span.disk === undefined ? span.head : span.disk, after))
          list.set(path, withDisk(span, after));
      }
    }
  }
}
