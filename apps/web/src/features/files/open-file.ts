import { Refusal } from '@flybridge/protocol';
import { Observable } from '../../bridge/observable.ts';
import { socket } from '../../bridge/socket.ts';
import { type Edit, type FileEvent, type FileState, inConflict, transition } from './file-state.ts';
import { keepEdit } from './kept-edits.ts';

/** Storing a text up to this long takes a millisecond, so it is done for each key. */
const KEPT_AT_ONCE_CHARACTERS = 100_000;
/** A longer one is stored at most this often. */
const KEEP_DELAY_MS = 500;

/** A folder, and a session through which the bridge can be asked about it. */
export interface Access {
  readonly folder: string;
  readonly sessionId: string;
}

/** A file that is open in the tab. It belongs to its folder, so it outlives the session's screen. */
export class OpenFile {
  readonly path: string;
  readonly state = new Observable<FileState>({ saving: false });
  readonly #access: Access;
  readonly #open = new AbortController();
  /** Counts readings and saves. An answer that a later one has overtaken is dropped. */
  #asked = 0;
  #kept: Edit | undefined;
  #keepTimer: number | undefined;
  #saveAgain = false;

  constructor(access: Access, path: string) {
    this.#access = access;
    this.path = path;
    window.addEventListener('beforeunload', (event) => this.#beforeUnload(event), { signal: this.closed });
  }

  get closed(): AbortSignal {
    return this.#open.signal;
  }

  apply(event: FileEvent): void {
    const earlier = this.state.value.edit;
    this.state.set(transition(this.state.value, event));
    const { edit } = this.state.value;
    if (edit === earlier) return;
    if (!edit || edit.text.length <= KEPT_AT_ONCE_CHARACTERS) void this.#keep();
    else this.#keepTimer ??= window.setTimeout(() => this.#keep(), KEEP_DELAY_MS);
  }

  async read(): Promise<void> {
    if (this.state.value.saving) return;
    const asked = ++this.#asked;
    const event = await socket.request('file.read', { sessionId: this.#access.sessionId, path: this.path }).then(
      (disk): FileEvent => ({ type: 'read', disk }),
      ({ message }: Error): FileEvent => ({ type: 'read-failed', problem: message }),
    );
    if (asked === this.#asked && !this.closed.aborted) this.apply(event);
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
      this.apply({ type: 'saved', text, format, version: await socket.request('file.save', params) });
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

  async #keep(): Promise<void> {
    clearTimeout(this.#keepTimer);
    this.#keepTimer = undefined;
    const { edit } = this.state.value;
    if (await keepEdit(this.#access.folder, this.path, edit)) this.#kept = edit;
  }

  #beforeUnload(event: BeforeUnloadEvent): void {
    const { edit } = this.state.value;
    if (!edit) return;
    // Even if it is stored: another page may have put its own edits of this file in their place.
    void this.#keep();
    if (edit !== this.#kept) event.preventDefault();
  }
}
