import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Doubt, isKnown, REVIEW_SCOPES, sameVersion } from '@flybridge/protocol';
import { orNothing } from '../../../platform/git/git.ts';
import { newId } from '../../../platform/ids.ts';
import { changedSince, compare, openCheckpoint, type PathChange } from '../checkpoints/compare.ts';
import { type Checkpoint, unseenAbove } from '../checkpoints/notes.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { type Ledger, putSpan } from './ledger.ts';
import { CLOCK_TICK_MS, missedChanges } from './missed.ts';
import { NamedFiles } from './named-files.ts';
import { OpenTurn } from './open-turn.ts';
import type { ScanResult, TurnStart } from './scan-result.ts';
import { seenAs } from './span.ts';

/** About a minute of a file being rewritten. */
const TIDY_AFTER_LOOKS = 30;

/**
 * Goes from checkpoint to checkpoint, and sorts what changed: during a turn it is the session's, and otherwise it is not.
 * Its methods run one at a time, in the order in which their checkpoints were taken.
 */
export class Tracker {
  readonly #ledger: Ledger;
  readonly #store: ObjectStore;
  readonly #folder: string;
  #last: Checkpoint | undefined;
  #latestPin: { tree: string; name: string; lastStep: string | undefined; replaced: number } | undefined;
  #open: { turn: OpenTurn; start: TurnStart; isBackground?: boolean } | undefined;

  constructor(ledger: Ledger, store: ObjectStore, folder: string) {
    this.#ledger = ledger;
    this.#store = store;
    this.#folder = folder;
  }

  /** The turn whose changes are being recorded. */
  get turn(): TurnStart | undefined {
    return this.#open?.start;
  }

  /** The folders that the last checkpoint left out for their size. */
  get leftOut(): string[] {
    const unseen = [...(this.#last?.notes.unseen ?? [])];
    return unseen.flatMap(([path, { unknown }]) => (unknown === 'large' && path.endsWith('/') ? path : []));
  }

  async begin(start: TurnStart, scanResult: ScanResult): Promise<void> {
    const ledger = this.#ledger;
    if (ledger.progress.turn?.open) await this.look(scanResult);
    const [from, to] = [await this.#lastCheckpoint(), scanResult.checkpoint];
    const changes = await this.#changesTo(to);
    const missed = await missedChanges({ store: this.#store, folder: this.#folder }, start, scanResult, changes);
    const since = scanResult.startedAt - CLOCK_TICK_MS;
    if (missed && from && changes) await ledger.pin(from.tree);
    if (missed) await ledger.pin(to.tree);
    await this.#moveTo(to);
    ledger.spans.turn.clear();
    this.#latestPin = undefined;
    ledger.update({ turn: { prompt: start.prompt, since, open: true, late: missed !== undefined } });
    const turn = await this.#openTurn(start, since);
    const late = new Set(missed?.map(({ path }) => path));
    const others = await turn.take(missed ?? [], ({ before }) => (isKnown(before) ? ['late'] : []));
    await this.#noteOthers([...others, ...(changes ?? []).filter(({ path }) => !late.has(path))]);
  }

  /** If there is no checkpoint, the turn stays open in the ledger, and the next look ends it as interrupted. */
  async end(start: TurnStart, scanResult: Promise<ScanResult>): Promise<void> {
    try {
      if (!this.#open) await this.begin(start, await scanResult);
      await this.#advance(await scanResult, []);
    } finally {
      this.#open = undefined;
    }
    this.#closeTurn();
  }

  /** From now on, what changes may be the doing of work that the last turn left running. It counts as that turn's. */
  async beginBackground(start: TurnStart): Promise<void> {
    const { turn } = this.#ledger.progress;
    if (this.#open || !turn || turn.open) return;
    this.#open = { turn: await this.#openTurn(start, turn.since), start, isBackground: true };
  }

  async endBackground(scanResult: Promise<ScanResult>): Promise<void> {
    if (!this.#open?.isBackground) return;
    try {
      await this.look(await scanResult);
    } finally {
      this.#open = undefined;
    }
  }

  /** Records a checkpoint. The files in `notOurs`, by their full paths, were written by the bridge for the user. */
  async look(scanResult: ScanResult, notOurs?: Set<string>): Promise<void> {
    const { turn } = this.#ledger.progress;
    if (this.#open || !turn?.open)
      return this.#advance(scanResult, this.#open?.isBackground ? ['background'] : [], notOurs);
    const named = new NamedFiles(this.#folder);
    await this.#openTurn(
      { prompt: turn.prompt, named, overlapping: new Set(), leftAt: turn.since, unprompted: false },
      turn.since,
    );
    await this.#advance(scanResult, ['interrupted'], notOurs).finally(() => (this.#open = undefined));
    this.#closeTurn();
  }

  async #openTurn(start: TurnStart, since: number): Promise<OpenTurn> {
    const history = await this.#ledger.historyOf(start.prompt);
    const place = { ledger: this.#ledger, store: this.#store, folder: this.#folder };
    const turn = new OpenTurn({ ...place, ...start, since, history });
    this.#open = { turn, start };
    return turn;
  }

  /** Since the last checkpoint. Undefined if there is none, or the store has lost it. */
  async #changesTo(to: Checkpoint): Promise<PathChange[] | undefined> {
    const from = await this.#lastCheckpoint();
    return from && orNothing(compare(this.#store, from, to));
  }

  async #moveTo(to: Checkpoint): Promise<void> {
    if (to.tree !== this.#ledger.progress.checkpoint) {
      await this.#ledger.pin(to.tree, 'last');
      this.#ledger.update({ checkpoint: to.tree });
    }
    this.#last = to;
  }

  async #lastCheckpoint(): Promise<Checkpoint | undefined> {
    const { checkpoint: tree } = this.#ledger.progress;
    return this.#last ?? (tree === null ? undefined : orNothing(openCheckpoint(this.#store, tree)));
  }

  #closeTurn(): void {
    const { turn } = this.#ledger.progress;
    this.#ledger.update({ turn: turn && { ...turn, open: false } });
  }

  async #advance(scanResult: ScanResult, doubts: Doubt[], notOurs = new Set<string>()): Promise<void> {
    const [ledger, open] = [this.#ledger, this.#open];
    const { turn } = ledger.progress;
    const { checkpoint: to, wanted } = scanResult;
    const from = await this.#lastCheckpoint();
    // If the store has lost the last checkpoint, the files' times still tell what the turn has changed.
    const changes =
      (await this.#changesTo(to)) ??
      (open && turn ? await changedSince(this.#store, this.#folder, to, turn.since) : []);
    const isOurs = ({ path }: PathChange): boolean => open !== undefined && !notOurs.has(join(this.#folder, path));
    // What a late checkpoint lacks, the agent may have deleted before it was taken.
    const ours = changes
      .filter(isOurs)
      .map((change) =>
        turn?.late && !open?.isBackground && !change.before && !ledger.spans.turn.get(change.path)
          ? { ...change, before: { unknown: 'late' as const } }
          : change,
      );
    if (from && ours.length > 0)
      await this.#pin(from, to, ours.length === changes.length && !open?.start.overlapping.size ? ours : undefined);
    // A new file may be one that no checkpoint has, under another name.
    const unseenHasGone =
      ours.some(({ before, after }) => !isKnown(before) && after === null) ||
      wanted.some((path) => from && unseenAbove(from.notes, path) && !existsSync(join(this.#folder, path)));
    const others =
      (await open?.turn.take(ours, ({ before }) =>
        unseenHasGone && before === null ? [...doubts, 'moved'] : doubts,
      )) ?? [];
    scanResult.settle();
    for (const other of scanResult.endedOverlapping) open?.start.overlapping.delete(other);
    await this.#moveTo(to);
    await this.#noteOthers([...others, ...changes.filter((change) => !isOurs(change))]);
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

  async #noteOthers(changes: readonly PathChange[]): Promise<void> {
    const ledger = this.#ledger;
    const seen = REVIEW_SCOPES.map((scope) => ledger.spans[scope]).flatMap((list) =>
      changes.map(async ({ path, after }) => {
        const earlier = list.get(path);
        return earlier ? { list, path, earlier, span: await seenAs(this.#store, earlier, after) } : [];
      }),
    );
    for (const { list, path, earlier, span } of (await Promise.all(seen)).flat()) {
      if (span === earlier) continue;
      await ledger.pinVersions([span.head], [earlier.head]);
      putSpan(list, path, span);
    }
  }
}
