import type { BridgeSocket, Saved } from '@flybridge/client';
import { newId, Observable } from '@flybridge/client';
import { Refusal } from '@flybridge/protocol';
import { saved } from '../../bridge/saved.ts';
import { type Edit, type FileEvent, type FileState, inConflict, transition } from './file-state.ts';
import { type KeptEdit, replaceEdits } from './kept-edits.ts';

/** Storing a text up to this long takes a millisecond, so it is done for each key. */
const KEPT_AT_ONCE_CHARACTERS = 100_000;
/** A longer one is stored at most this often. */
const KEEP_DELAY_MS = 500;

/** A folder, and a session through which the bridge can be asked about it. */
export interface Access {
  /** Names the folder in the browser's storage. Two machines may have the same path. */
  readonly key: string;
  readonly sessionId: string;
  readonly socket: BridgeSocket;
  /** Makes what is open at or below a path follow it to another. */
  move(from: string, to: string): void;
}

/** A file that is open in the tab. It belongs to its folder, so it outlives the session's screen. */
export class OpenFile {
  readonly path: string;
  readonly state = new Observable<FileState>({ saving: false });
  readonly #access: Access;
  readonly #open = new AbortController();
  /** Counts readings and saves. An answer that a later one has overtaken is dropped. */
  #asked = 0;
  /** The edit that was last given to the browser's storage, or taken from it. */
  #kept: KeptEdit | undefined;
  /** The edit that the storage is known to have taken. */
  #stored: Edit | undefined;
  /** The keys of earlier edits, until the storage has removed them. */
  readonly #outdated = new Set<string[]>();
  /** The key of the stored edit, if that was typed in this tab. */
  readonly #ownKey: Saved<string>;
  #keepTimer: number | undefined;
  #saveAgain = false;

  constructor(access: Access, path: string) {
    this.#access = access;
    this.path = path;
    this.#ownKey = saved('tab', `own edit:${access.key}/${path}`);
    window.addEventListener('beforeunload', (event) => this.#beforeUnload(event), { signal: this.closed });
    // A phone ends a page in the background without a `beforeunload`.
    document.addEventListener('visibilitychange', () => void this.#keep(), { signal: this.closed });
  }

  get closed(): AbortSignal {
    return this.#open.signal;
  }

  /** Takes up the edit that was typed in this tab before a reload, or else the latest of any tab. */
  restore(candidates: KeptEdit[]): void {
    const kept = candidates.find((candidate) => this.#isOwn(candidate)) ?? candidates[0];
    if (!kept || this.state.value.edit) return;
    this.#kept = kept;
    this.#stored = kept.edit;
    this.apply({ type: 'restored', edit: kept.edit });
  }

  apply(event: FileEvent): void {
    const earlier = this.state.value.edit;
    this.state.set(transition(this.state.value, event));
    const { edit } = this.state.value;
    if (edit === earlier && event.type !== 'restored') return;
    if (!edit || edit.text.length <= KEPT_AT_ONCE_CHARACTERS) void this.#keep();
    else this.#keepTimer ??= window.setTimeout(() => this.#keep(), KEEP_DELAY_MS);
  }

  async read(): Promise<void> {
    if (this.state.value.saving) return;
    const asked = ++this.#asked;
    const event = await this.#access.socket
      .request('file.read', { sessionId: this.#access.sessionId, path: this.path })
      .then(
        (disk): FileEvent => ({ type: 'read', disk }),
        ({ message }: Error): FileEvent => ({ type: 'read-failed', problem: message }),
      );
    if (asked !== this.#asked || this.closed.aborted) return;
    const body = event.type === 'read' ? event.disk.body : undefined;
    if (body?.kind === 'missing' && body.movedTo) this.#access.move(this.path, body.movedTo);
    if (!this.closed.aborted) this.apply(event);
  }

  /** Takes the place of a file that has been renamed to this one's path. */
  succeed(former: OpenFile): void {
    const { disk, edit } = former.state.value;
    // Without its stamp, it is read again.
    if (disk && disk.body.kind !== 'missing') this.apply({ type: 'read', disk: { ...disk, stamp: null } });
    if (edit) this.apply({ type: 'restored', edit });
    former.close();
  }

  /** With `overwrite` it replaces the version that the user has been told of, and still no later one. */
  async save({ overwrite = false, asUtf8 = false } = {}): Promise<void> {
    const state = this.state.value;
    const { disk, edit, saving } = state;
    this.#saveAgain = saving;
    if (!edit || saving || (inConflict(state) && !overwrite)) return;
    const { text } = edit;
    const format = asUtf8 ? ({ ...edit.format, encoding: 'utf8' } as const) : edit.format;
    const over = overwrite && disk ? disk.version : edit.base;
    this.#asked++;
    this.apply({ type: 'saving' });
    try {
      const params = { sessionId: this.#access.sessionId, path: this.path, version: over, text, format };
      this.apply({ type: 'saved', text, format, version: await this.#access.socket.request('file.save', params) });
    } catch (error) {
      const isConflict = error instanceof Refusal && error.code === 'conflict';
      this.apply({ type: 'save-failed', problem: isConflict ? undefined : (error as Error).message });
      this.#saveAgain = false;
    }
    if (this.#saveAgain) await this.save();
    await this.read();
  }

  /** Its edits are lost. */
  close(): void {
    this.apply({ type: 'discarded' });
    this.#open.abort();
  }

  /** Its edits stay in the browser's storage. */
  release(): void {
    void this.#keep();
    this.#open.abort();
  }

  async #keep(): Promise<void> {
    clearTimeout(this.#keepTimer);
    this.#keepTimer = undefined;
    const { edit } = this.state.value;
    if (edit !== this.#kept?.edit) {
      const { path } = this;
      const { key: folderKey, sessionId } = this.#access;
      if (this.#kept) this.#outdated.add(this.#kept.key);
      this.#kept = edit && { key: [folderKey, path, newId()], path, edit, keptAt: Date.now(), sessionId };
      this.#ownKey.set(this.#kept?.key.at(-1));
    } else if (!this.#kept || !this.#isOwn(this.#kept)) return;
    const outdated = [...this.#outdated];
    if (!(await replaceEdits(outdated, this.#kept))) return;
    this.#stored = edit;
    for (const key of outdated) this.#outdated.delete(key);
  }

  #isOwn({ key }: KeptEdit): boolean {
    return key.at(-1) === this.#ownKey.get();
  }

  #beforeUnload(event: BeforeUnloadEvent): void {
    const { edit } = this.state.value;
    if (!edit) return;
    // Even if it is stored: a tab that began with a copy of this edit may have replaced it with its own.
    void this.#keep();
    if (edit !== this.#stored) event.preventDefault();
  }
}
