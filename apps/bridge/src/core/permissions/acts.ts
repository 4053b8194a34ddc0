import { existsSync } from 'node:fs';
import { COPIED_NOTE, DELETED_NOTE, type Diff, type RuleKind, type WholeToolEntry } from '@flybridge/protocol';
import type { Place } from './path-match.ts';

/** One of the things that a request would do. */
export interface Act {
  kind: RuleKind;
  places: Place[];
}

export interface Patch {
  acts: Act[];
  /** It names a file without showing what would become of it. */
  hasFileWithoutDiff: boolean;
}

/** What a call of the kind `edit` would do, since a patch also deletes and moves. `places` has each path that it names. */
export function readPatch(
  { locations, body }: Pick<WholeToolEntry, 'locations' | 'body'>,
  places: ReadonlyMap<string, Place>,
): Patch {
  const fileOf = ({ real, written }: Place): string => real ?? written;
  const filesAt = (paths: (string | undefined)[]): string[] => [
    ...new Set(paths.flatMap((path) => places.get(path ?? '') ?? []).map(fileOf)),
  ];
  const diffs = body.content.filter((item) => item.type === 'diff');
  const filesOf = (test: (diff: Diff) => unknown, key: 'path' | 'oldPath' = 'path'): string[] =>
    filesAt(diffs.filter(test).map((diff) => diff[key]));
  const isCopy = ({ note }: Diff): boolean => note?.startsWith(COPIED_NOTE) ?? false;

  const located = filesAt(locations.map(({ path }) => path));
  const shown = filesOf(() => true);
  const withoutDiff = except(located, shown);
  // ACP v1 has no field for a move. Its source is then among the locations, and only its diff names the target.
  const unlocated = located.length > 0 ? except(shown, [...located, ...filesOf(isCopy)]) : [];
  const targets = [...new Set([...unlocated, ...filesOf((diff) => diff.oldPath && !isCopy(diff))])];
  const sources = [...(unlocated.length > 0 ? withoutDiff : []), ...filesOf((diff) => !isCopy(diff), 'oldPath')];
  const deleted = filesOf(({ note }) => note?.startsWith(DELETED_NOTE));
  const copied = filesOf(isCopy, 'oldPath');
  const changed = filesOf(({ note, oldText, newText }) => !note?.startsWith(DELETED_NOTE) && oldText !== newText);

  const files: [RuleKind, string[]][] = [
    ['edit', [...changed, ...except(filesAt([...places.keys()]), [...deleted, ...sources, ...targets, ...copied])]],
    ['delete', [...deleted, ...except(targets, sources).filter((target) => existsSync(target))]],
    ['move', [...sources, ...targets]],
    ['read', copied],
  ];
  return {
    acts: files
      .filter(([, some]) => some.length > 0)
      .map(([kind, some]) => ({
        kind,
        places: [...places.values()].filter((place) => some.includes(fileOf(place))),
      })),
    hasFileWithoutDiff: withoutDiff.length > targets.length,
  };
}

function except(files: string[], others: string[]): string[] {
  return files.filter((file) => !others.includes(file));
}
