import { expect, test } from 'vitest';
import { type FileEvent, type FileState, inConflict, shownText, transition } from './file-state.ts';

const format = { encoding: 'utf8', bom: false, crlf: false } as const;
const read = (text: string): FileEvent => ({
  type: 'read',
  disk: { stamp: text, version: `v:${text}`, body: { kind: 'text', text, format, lineEnds: 'LF', writable: true } },
});
const typed = (text: string): FileEvent => ({ type: 'typed', text });
const saved = (text: string): FileEvent => ({ type: 'saved', text, format, version: `v:${text}` });
const gone: FileEvent = { type: 'read', disk: { stamp: null, version: null, body: { kind: 'missing' } } };
const restored: FileEvent = { type: 'restored', edit: { text: 'mine', base: 'v:a', format } };

test.each<[string, FileEvent[], string | undefined, 'clean' | 'edited' | 'conflict']>([
  ['a file without edits follows the disk', [read('a'), read('b')], 'b', 'clean'],
  ['edits stay when the disk changes', [read('a'), typed('mine'), read('b')], 'mine', 'conflict'],
  ['typing on does not settle a conflict', [read('a'), typed('mine'), read('b'), typed('more')], 'more', 'conflict'],
  ['a disk that changes back settles it', [read('a'), typed('mine'), read('b'), read('a')], 'mine', 'edited'],
  ['and so does one that gets the same text', [read('a'), typed('mine'), read('mine')], 'mine', 'clean'],
  ['undoing every edit leaves none', [read('a'), typed('mine'), typed('a')], 'a', 'clean'],
  ['edits outlive their file', [read('a'), typed('mine'), gone], 'mine', 'conflict'],
  ['and a failed reading', [read('a'), typed('mine'), { type: 'read-failed', problem: 'No' }], 'mine', 'edited'],
  ['what is typed during a save is still to be saved', [read('a'), typed('b'), typed('c'), saved('b')], 'c', 'edited'],
  ['and so is what is undone', [read('a'), typed('b'), typed('a'), saved('b')], 'a', 'edited'],
  ['restored edits know what they were made from', [restored, read('b')], 'mine', 'conflict'],
  [
    'undoing a reload brings the conflict back',
    [read('a'), typed('mine'), read('b'), { type: 'discarded' }, { type: 'typed', text: 'mine', base: 'v:a' }],
    'mine',
    'conflict',
  ],
  ['discarding shows the disk', [read('a'), typed('mine'), read('b'), { type: 'discarded' }], 'b', 'clean'],
])('%s', (_, events, text, flags) => {
  const state = events.reduce<FileState>(transition, { saving: false });
  expect([shownText(state), inConflict(state) ? 'conflict' : state.edit ? 'edited' : 'clean']).toEqual([text, flags]);
});
