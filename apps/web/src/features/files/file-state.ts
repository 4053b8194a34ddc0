import type { DiskFile, TextFormat } from '@flybridge/protocol';

/** What is known of an open file, and how that changes. The disk's text and the user's are never mixed up. */

/** Text that is not saved yet. */
export interface Edit {
  text: string;
  /** The version on disk that it was made from. */
  base: string | null;
  format: TextFormat;
}

export interface FileState {
  /** As it was last read. */
  disk?: DiskFile;
  edit?: Edit;
  saving: boolean;
  readProblem?: string;
  saveProblem?: string;
}

export type FileEvent =
  | { type: 'read'; disk: DiskFile }
  | { type: 'read-failed'; problem: string }
  | { type: 'restored'; edit: Edit }
  /** With `base`, Undo or Redo has gone to a text that was made from that version. */
  | { type: 'typed'; text: string; base?: string | null }
  | { type: 'discarded' }
  | { type: 'saving' }
  | { type: 'saved'; text: string; format: TextFormat; version: string }
  /** A conflict needs no words of its own: the next reading shows it. */
  | { type: 'save-failed'; problem?: string }
  | { type: 'problem-dismissed' };

export function diskText({ disk }: FileState): string | undefined {
  return disk?.body.kind === 'text' ? disk.body.text : undefined;
}

/** What the editor shows. Undefined if there is nothing to edit. */
export function shownText(state: FileState): string | undefined {
  return state.edit?.text ?? diskText(state);
}

export function formatOf({ disk, edit }: FileState): TextFormat | undefined {
  return edit?.format ?? (disk?.body.kind === 'text' ? disk.body.format : undefined);
}

/** The version on disk that the shown text was made from. */
export function baseOf({ disk, edit }: FileState): string | null {
  return edit ? edit.base : (disk?.version ?? null);
}

/** The file has changed underneath edits that are not saved. */
export function inConflict({ disk, edit }: FileState): boolean {
  return disk !== undefined && edit !== undefined && disk.version !== edit.base;
}

export function transition(state: FileState, event: FileEvent): FileState {
  switch (event.type) {
    case 'read':
      return settled({ ...state, disk: event.disk, readProblem: undefined });
    case 'read-failed':
      return { ...state, disk: state.edit && state.disk, readProblem: event.problem };
    case 'restored':
      return settled({ ...state, edit: state.edit ?? event.edit });
    case 'typed': {
      const format = formatOf(state);
      const { base = baseOf(state) } = event;
      return format ? settled({ ...state, edit: { text: event.text, base, format } }) : state;
    }
    case 'discarded':
      return { ...state, edit: undefined, saveProblem: undefined };
    case 'saving':
      return { ...state, saving: true, saveProblem: undefined };
    case 'saved': {
      const { text, format, version } = event;
      const lineEnds = state.disk?.body.kind === 'text' ? state.disk.body.lineEnds : format.crlf ? 'CRLF' : 'LF';
      return settled({
        saving: false,
        disk: { stamp: null, version, body: { kind: 'text', text, format, lineEnds, writable: true } },
        // The user may have typed on while the save was under way.
        edit: { text: shownText(state) ?? text, base: version, format },
      });
    }
    case 'save-failed':
      return { ...state, saving: false, saveProblem: event.problem };
    case 'problem-dismissed':
      return { ...state, saveProblem: undefined };
  }
}

/** Text that equals the disk's is no edit, however it came to be so. */
function settled(state: FileState): FileState {
  return state.edit && state.edit.text === diskText(state)
    ? { ...state, edit: undefined, saveProblem: undefined }
    : state;
}
