import { isAbsolute, relative, resolve } from 'node:path';
import { COPIED_NOTE, DELETED_NOTE, type Diff, type ToolContent } from '@flybridge/protocol';
import { parsePatch, type StructuredPatch, type StructuredPatchHunk } from 'diff';
import * as z from 'zod';
import { listOf, maybe, shortText } from '../common/lenient.ts';

/** Stands on both sides for the lines between two hunks. */
const GAP = '⋯\n';
const NO_FILE = '/dev/null';
/** No file system has a longer path, and matching one costs the square of its length. */
const MAX_PATH_CHARACTERS = 4_096;

const change = z.object({
  operation: shortText(100).catch('modify'),
  path: z.string(),
  oldPath: maybe(z.string()),
  fileType: maybe(z.string()),
});
type Change = z.infer<typeof change>;

export const diffItem = z.object({
  type: z.literal('diff'),
  changes: listOf(change).catch([]),
  patch: maybe(z.object({ format: maybe(z.string()), text: z.string() })),
});

interface Section {
  text: string;
  file: StructuredPatch | undefined;
}

/** One Diff for each changed file. Any part of the patch that can't be read, or fits no change, follows as text. */
export function readDiff({ changes, patch }: z.infer<typeof diffItem>, folder: string): ToolContent[] {
  const sections = !patch
    ? []
    : patch.format === 'git_patch'
      ? sectionsOf(patch.text)
      : [{ text: patch.text, file: undefined }];
  const files = matchFiles(
    changes,
    sections.flatMap(({ file }) => file ?? []),
    folder,
  );
  const shown = new Set(files.values());
  const rest = new Set(sections.filter(({ file }) => !file || !shown.has(file)).map(({ text }) => text));
  const text = [...rest].join('');
  const diffs = changes.map((one) => diffOf(one, files.get(one), folder));
  return text.trim() === '' ? diffs : [...diffs, { type: 'text', text }];
}

/** Each file is parsed alone, so that a broken one costs only itself. */
function sectionsOf(patch: string): Section[] {
  return patch.split(/(?<=\n)(?=diff --git )/).flatMap((text): Section[] => {
    try {
      // Where only the first line names the file, the parser finds the name only behind git's prefix.
      const named = /^diff --git (.+) \1\r?$/m.exec(text.slice(0, 2 * MAX_PATH_CHARACTERS))?.[1];
      return parsePatch(text).map((file) => ({ text, file: { ...file, newFileName: file.newFileName ?? named } }));
    } catch {
      return [{ text, file: undefined }];
    }
  });
}

/** A patch may name a file in full or from some folder above it, with or without git's prefix. */
function matchFiles(changes: Change[], files: StructuredPatch[], folder: string): Map<Change, StructuredPatch> {
  const byName = new Map<string, StructuredPatch>();
  for (const file of files) {
    const name = (file.newFileName === NO_FILE ? file.oldFileName : file.newFileName) ?? '';
    byName.set(name.replace(/^[ab]\//, ''), file);
  }
  const unused = new Set(files);
  const matched = new Map<Change, StructuredPatch>();
  const exact = (path: string): string[] => [path, path.slice(1), slashed(relative(folder, resolve(folder, path)))];
  const endings = (path: string): string[] => [...path.matchAll(/\//g)].map(({ index }) => path.slice(index + 1));
  for (const namesOf of [exact, endings]) {
    for (const one of changes) {
      if (matched.has(one) || one.path.length > MAX_PATH_CHARACTERS) continue;
      const file = namesOf(slashed(one.path))
        .map((name) => byName.get(name))
        .find((found) => found && unused.has(found));
      if (!file) continue;
      unused.delete(file);
      matched.set(one, file);
    }
  }
  return matched;
}

function slashed(path: string): string {
  return path.replaceAll('\\', '/');
}

function diffOf(one: Change, file: StructuredPatch | undefined, folder: string): Diff {
  const hunks = file?.hunks ?? [];
  const side = (sign: string): string => hunks.map((hunk) => sideOf(hunk, sign)).join(GAP);
  const oldText = one.operation === 'add' ? null : side('-');
  const note = [operationNote(one, folder), hunks.length === 0 && contentNote(one, file)].filter(Boolean).join(' ');
  return { type: 'diff', path: one.path, oldText, newText: side('+'), oldPath: one.oldPath, note: note || undefined };
}

function sideOf({ lines }: StructuredPatchHunk, sign: string): string {
  return lines
    .map((line, at) => {
      if (![sign, ' ', ''].includes(line.charAt(0))) return '';
      // A line that starts with a backslash says that the one before it has no line end.
      return line.slice(1) + (lines[at + 1]?.startsWith('\\') ? '' : '\n');
    })
    .join('');
}

function operationNote({ operation, oldPath }: Change, folder: string): string | undefined {
  if (operation === 'add' || operation === 'modify') return undefined;
  if (operation === 'delete') return DELETED_NOTE;
  if (oldPath === undefined || (operation !== 'move' && operation !== 'copy')) return `Operation: ${operation}.`;
  const within = relative(folder, oldPath);
  const from = within.startsWith('..') || isAbsolute(within) ? oldPath : within;
  return `${operation === 'move' ? 'Moved from' : COPIED_NOTE} ${from}.`;
}

/** Why there are no lines to show. */
function contentNote({ operation, fileType }: Change, file: StructuredPatch | undefined): string | undefined {
  if (fileType === 'binary' || file?.isBinary) return 'A binary file.';
  if (fileType === 'directory') return 'A folder.';
  if (fileType === 'symlink') return 'A symbolic link.';
  if (!file) return operation === 'delete' ? undefined : 'The agent does not show the content.';
  if (file.oldMode && file.newMode) return `The mode changes from ${file.oldMode} to ${file.newMode}.`;
  return operation === 'add' ? 'An empty file.' : operation === 'modify' ? 'No line changes.' : undefined;
}
