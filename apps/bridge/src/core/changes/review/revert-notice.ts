import { isPlainFile, sameVersion, type Version } from '@flybridge/protocol';
import { inBatches } from '../../../platform/serial.ts';
import { waitAtMost } from '../../../platform/wait-at-most.ts';
import { versionOnDisk } from '../checkpoints/disk.ts';
import { hunksOfAll, nameLines } from './hunks.ts';
import type { Ledger, Unreported, Write } from './ledger.ts';
import type { Place } from './restore.ts';

/** Enough for the agent to see what happened. It can read the files for the rest. */
const MAX_FILES = 100;
const MAX_RANGES = 10;
/** Line numbers are not worth holding a prompt up for longer. */
const LINES_WAIT_MS = 2_000;
/** Files that are in memory together. */
const AT_ONCE = 16;
const LEAD =
  'The user has reverted some of your changes, or undone a revert. Read these files again before you edit them, and do not redo reverted changes unless you are asked to.';

export interface RevertNotice {
  /** For the agent. */
  text: string;
  /** One line for each file. */
  detail: string;
  /** For a prompt that did not reach the agent after all. */
  putBack(): void;
}

interface Difference extends Unreported {
  path: string;
  disk: Version;
}

/** Remembers that a step has written a file. `text` says what the file is now. */
export function noteUnreported({ unreported }: Ledger, { path, before, after }: Write, text: string | undefined): void {
  const { known } = unreported.get(path) ?? { known: before };
  const words = text === undefined ? undefined : { version: after, text };
  unreported.set(path, sameVersion(known, after) ? undefined : { known, words });
}

/** How the files that steps have written differ, on disk and now, from what the agent knows. They count as told from now on. */
export async function takeRevertNotice({ unreported }: Ledger, place: Place): Promise<RevertNotice | undefined> {
  const taken = [...unreported.all];
  if (taken.length === 0) return undefined;
  unreported.clear();
  const putBack = (): void => {
    for (const [path, file] of taken) unreported.set(path, file);
  };
  const files = await inBatches(taken, AT_ONCE, async ([path, file]) => ({
    ...file,
    path,
    disk: await versionOnDisk(place.store, place.folder, path, file.known),
  }));
  const differing = files.filter(({ known, disk }) => !sameVersion(known, disk));
  if (differing.length === 0) return undefined;
  const lines = await describe(place, differing.slice(0, MAX_FILES));
  if (differing.length > MAX_FILES) lines.push(`and ${differing.length - MAX_FILES} more`);
  const detail = lines.map((line) => `- ${line}`).join('\n');
  return { text: `<reverted>\n${LEAD}\n${detail}\n</reverted>\n\n`, detail, putBack };
}

async function describe({ store }: Place, files: readonly Difference[]): Promise<string[]> {
  const wordsOn = ({ disk, words }: Difference): string | undefined =>
    disk === null ? 'deleted' : words && sameVersion(words.version, disk) ? words.text : undefined;
  const pairs = files.flatMap((file) =>
    !wordsOn(file) && isPlainFile(file.known) && isPlainFile(file.disk)
      ? { file, before: file.known, after: file.disk }
      : [],
  );
  const hunks = await waitAtMost(LINES_WAIT_MS, hunksOfAll(store, pairs)).catch(() => undefined);
  return files.map((file) => {
    const found = hunks?.[pairs.findIndex((pair) => pair.file === file)] ?? [];
    const where = found.length > 0 && found.length <= MAX_RANGES ? ` at ${nameLines(found)}` : '';
    const text =
      wordsOn(file) ?? (file.known === null ? 'is there again' : `differs from the version you know${where}`);
    return `${JSON.stringify(file.path)}: ${text}`;
  });
}
