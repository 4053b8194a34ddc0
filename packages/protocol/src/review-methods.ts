import * as z from 'zod';
import { count, entryId, id, inSession, path } from './params.ts';
import { REVIEW_SCOPES } from './review.ts';
import { RACE_SIZE } from './worktree.ts';

/** The parameters of the methods for changes, rewinding and worktrees. */

const shellLine = z
  .string()
  .trim()
  .max(4096)
  .regex(/^[^\0]*$/);

export const worktreeSpec = z.strictObject({
  /** A branch. Null is the working tree as it is. */
  from: z.string().min(1).max(1_000).nullable(),
  /** A few words, from which its branch is named. */
  name: z.string().max(200),
  raceId: id.nullable(),
  /** In place of the config file's. */
  setup: shellLine.optional(),
  check: shellLine.optional(),
});

const range = z.tuple([count, count]);
const inScope = inSession.extend({ scope: z.enum(REVIEW_SCOPES) });

/** Every file of a revision of the list, or one file as it was shown, or one of its hunks. */
const selection = z.union([
  z.strictObject({ revision: count }),
  z.strictObject({
    path,
    differenceId: z.string().max(400),
    hunk: z.strictObject({ before: range, after: range }).optional(),
  }),
]);

/** The answers to the questions of an earlier attempt. One counts only while `onDisk` is still the file's version. */
const choices = z
  .array(z.strictObject({ path, onDisk: z.string().max(200), choice: z.enum(['exact', 'merged', 'skip']) }))
  .optional();

const stored = z.strictObject({ oid: z.string().regex(/^[\da-f]{40}$/), mode: count }).nullable();

export const reviewParams = {
  /** The revision only makes a page ask again. */
  'changes.list': inScope.extend({ revision: count.optional() }),
  'changes.compare': inSession.extend({ path, before: stored, after: stored }),
  'changes.keep': inScope.extend({ selection }),
  'changes.revert': inScope.extend({ selection, choices }),
  'changes.undo': inSession.extend({ stepId: id, choices }),
  'rewind.plan': inSession.extend({ entryId }),
  /** Puts the files back as they were before this prompt. */
  'rewind.files': inSession.extend({ entryId, choices }),
  /** Makes a session of the conversation before this prompt, or of all of it. */
  'rewind.branch': inSession.extend({ entryId: entryId.nullable(), agentId: z.string().min(1).max(200) }),
  'worktree.options': z.strictObject({ folder: path }),
  /** `brief` does not look into ignored folders, so `ignored` and `lost` may name too little. */
  'worktree.status': inSession.extend({ revision: count.optional(), brief: z.boolean().optional() }),
  /** From another worktree of the project, or from this one's start, to this one. */
  'worktree.differences': inSession.extend({ against: id.nullable(), revision: count.optional() }),
  'worktree.commit': inSession.extend({ message: z.string().trim().min(1).max(100_000) }),
  /** What the sessions in `insteadOf` have applied is taken back in the same step. */
  'worktree.apply': inSession.extend({ choices, insteadOf: z.array(id).max(RACE_SIZE.max).optional() }),
  'worktree.check': inSession.extend({ command: shellLine.min(1) }),
  'worktree.stopCheck': inSession,
  'worktree.remove': inSession.extend({ discardWork: z.boolean() }),
  /** Brings back a removed worktree's last state. */
  'worktree.restore': inSession,
};

export type WorktreeSpec = z.infer<typeof worktreeSpec>;
export type Selection = z.infer<typeof selection>;
export type Choice = NonNullable<z.infer<typeof choices>>[number];
