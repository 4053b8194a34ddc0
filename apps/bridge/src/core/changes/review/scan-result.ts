import { relative, sep } from 'node:path';
import type { EntryId } from '@flybridge/protocol';
import { isWithin } from '../../../platform/files/confinement.ts';
import type { Checkpoint } from '../checkpoints/notes.ts';
import type { Scanner } from '../checkpoints/scanner.ts';
import type { NamedFiles } from './named-files.ts';

export interface TurnStart {
  prompt: EntryId;
  named: NamedFiles;
  overlapping: Set<NamedFiles>;
  /** When the turn got under way. */
  leftAt: number | undefined;
  /** The agent began it by itself. */
  unprompted: boolean;
}

/** A checkpoint, and what was known of the running turn when it was taken. It may be recorded much later. */
export interface ScanResult {
  checkpoint: Checkpoint;
  startedAt: number;
  /** When the turn got under way, if that was before the scan had ended. */
  leftAt: number | undefined;
  /** The files that finished calls had named. */
  wanted: string[];
  endedOverlapping: NamedFiles[];
  /** Marks those calls as ones whose work has been recorded. */
  settle(): void;
}

export async function takeScan(
  scanner: Scanner,
  folder: string,
  turn: TurnStart | undefined,
  maxAgeMs = 0,
): Promise<ScanResult> {
  const startedAt = Date.now();
  const endedOverlapping = [...(turn?.overlapping ?? [])].filter(({ ended }) => ended);
  const settle = turn?.named.aboutToSettle() ?? (() => {});
  // An edit in an ignored folder is worth showing too.
  const wanted = [...((await turn?.named.paths('done')) ?? [])]
    .filter((path) => path !== folder && isWithin(folder, path))
    .map((path) => relative(folder, path).replaceAll(sep, '/'))
    .filter((path) => !/(^|\/)\.git(\/|$)/i.test(path));
  const checkpoint = await scanner.scan({ maxAgeMs, wanted });
  return { checkpoint, startedAt, leftAt: turn?.leftAt, wanted, endedOverlapping, settle };
}
