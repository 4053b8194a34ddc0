import * as z from 'zod';
import { omissions } from '../entry-schema.ts';
import { id } from '../methods/params.ts';
import type {
  ChangedFile,
  ChangeList,
  ChangeTotals,
  Comparison,
  FileContent,
  FileDifference,
  RestoreOutcome,
  RestoreQuestion,
  RewindPlan,
  StepSummary,
  Stored,
  Version,
} from '../review.ts';
import type { Differences, WorktreeOptions, WorktreeStatus } from '../worktree.ts';
import { flag, lineCounts, number, shapeOf, text, texts, time } from './parts.ts';

const stored = shapeOf<Stored>({ oid: text, mode: number });
export const version: z.ZodType<Version> = stored
  .or(z.object({ unknown: z.enum(['ignored', 'large', 'unreadable', 'late']), stamp: text.optional() }))
  .nullable();
const doubts = z.array(
  z.enum(['background', 'unnamed', 'overlap', 'interrupted', 'late', 'moved', 'mixed', 'changed-since']),
);

export const changeTotals = shapeOf<ChangeTotals>({ ...lineCounts.shape, files: number });

export const fileDifference = shapeOf<FileDifference>({
  path: text,
  from: text.optional(),
  before: version,
  after: version,
  lines: lineCounts.optional(),
});
const changedFiles = z.array(shapeOf<ChangedFile>({ ...fileDifference.fields, doubts }));

export const stepSummary = shapeOf<StepSummary>({ id, at: time, text, detail: text.optional() });

export const changeList = shapeOf<ChangeList>({
  ...changeTotals.fields,
  revision: number,
  listed: changedFiles,
  steps: z.array(stepSummary),
  undos: z.array(stepSummary),
  endsWithUndo: flag,
  late: flag,
  leftOut: texts,
});

export const picture = z.object({
  kind: z.literal('image'),
  mimeType: z.string().regex(/^image\/[\w.+-]+$/),
  base64: text,
  size: number,
});

const fileContent: z.ZodType<FileContent> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('text'), text, encoding: text }),
  picture,
  z.object({ kind: z.literal('link'), target: text }),
  z.object({ kind: z.enum(['binary', 'large']), size: number }),
]);

const lines = z.tuple([number, number]);
export const comparison = shapeOf<Comparison>({
  before: fileContent.nullable(),
  after: fileContent.nullable(),
  hunks: z.array(z.object({ before: lines, after: lines })),
  omitted: omissions,
});

const restoreQuestion = shapeOf<RestoreQuestion>({
  path: text,
  doubts,
  onDisk: stored.nullable(),
  exact: stored.nullable(),
  merged: stored.optional(),
  hasMarkers: flag.optional(),
});

export const restoreOutcome = shapeOf<RestoreOutcome>({
  questions: z.array(restoreQuestion),
  unknown: texts,
  failures: texts,
  step: stepSummary.nullable(),
});

export const rewindPlan = shapeOf<RewindPlan>({ listed: changedFiles, files: number, canFork: flag });
export const differences = shapeOf<Differences>({ ...changeTotals.fields, listed: z.array(fileDifference) });

export const worktreeOptions = shapeOf<WorktreeOptions>({
  problem: text.nullable(),
  branches: texts,
  setup: text,
  check: text,
});

export const worktreeStatus = shapeOf<WorktreeStatus>({
  exists: flag,
  canRestore: flag,
  workId: text.nullable(),
  unmerged: number,
  carried: number,
  ignored: text.nullable(),
  byCheck: text.nullable(),
  overwritten: text.nullable(),
  lost: text.nullable(),
  pending: differences,
  isApplied: flag,
  applied: stepSummary.nullable(),
});
