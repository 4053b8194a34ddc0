import { sameDiffs } from '@flybridge/acp';
import type { Diff, EntryId, ToolContent, WholeToolEntry } from '@flybridge/protocol';
import { toText } from '../../platform/files/to-text.ts';
import { Serial } from '../../platform/serial.ts';
import { readInside } from '../files/read-inside.ts';
import type { CallFiles } from './linked-pictures.ts';

/** Many agents send a snippet as a diff, and don't say where it is. The file on disk does. */

/** Larger than any file that people edit. */
const MAX_FILE_BYTES = 4 * 1024 * 1024;
/** A call with more is a bulk change, which is read in the Changes tab. */
const MAX_DIFFS = 50;

/** The line at which a diff starts in its file, if exactly one place fits. `isApplied` says which side to look for first. */
export function startOf(file: string, { oldText, newText }: Diff, isApplied: boolean): number | null {
  const text = file.replaceAll('\r\n', '\n');
  for (const side of isApplied ? [newText, oldText] : [oldText, newText]) {
    const snippet = side?.replaceAll('\r\n', '\n');
    const at = snippet ? text.indexOf(snippet) : -1;
    if (!snippet || at === -1) continue;
    return text.includes(snippet, at + 1) ? null : text.slice(0, at).split('\n').length;
  }
  return null;
}

/** Until `signal` aborts, finds the diffs of a turn's calls in their files: when they are announced, and once they are made. */
export function findDiffStarts({ transcript, folders, isDenied }: CallFiles, signal: AbortSignal): void {
  const { calls } = transcript;
  const reads = new Serial();
  const sought = new WeakMap<readonly ToolContent[], { isApplied: boolean }>();

  const textOf = async (path: string): Promise<string> => {
    const file = await readInside(folders(), path, MAX_FILE_BYTES).catch(() => undefined);
    return file && !(await isDenied(path, file.realPath)) ? toText(file.bytes) : '';
  };
  const find = async (id: EntryId, content: readonly ToolContent[], isApplied: boolean): Promise<void> => {
    const current = (): WholeToolEntry | undefined => {
      const call = calls.peek(id);
      return call && !signal.aborted && sameDiffs(call.body.content, content) ? call : undefined;
    };
    if (!current()) return;
    const starts: (number | null)[] = [];
    let file = { path: '', text: '' };
    for (const diff of content.filter((item) => item.type === 'diff').slice(0, MAX_DIFFS)) {
      if (diff.oldText && diff.path !== file.path) file = { path: diff.path, text: await textOf(diff.path) };
      starts.push(diff.oldText ? startOf(file.text, diff, isApplied) : null);
    }
    const call = current();
    const diffStarts = starts.map((start, index) => start ?? call?.diffStarts?.[index] ?? null);
    if (call && diffStarts.some((start, index) => start !== (call.diffStarts?.[index] ?? null)))
      calls.patch(id, { diffStarts });
  };

  calls.watchAll(({ id, status, lines, body: { content } }) => {
    const isApplied = status === 'completed';
    // The files no longer are as they were for a history that is being loaded.
    if (!lines || transcript.state.phase.name !== 'working' || sought.get(content)?.isApplied === isApplied) return;
    sought.set(content, { isApplied });
    // A diff without line numbers is still right.
    reads.run(() => find(id, content, isApplied)).catch(() => {});
  }, signal);
}
