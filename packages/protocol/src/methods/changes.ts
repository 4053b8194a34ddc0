import * as z from 'zod';
import { REVIEW_SCOPES } from '../review.ts';
import {
  changeList,
  comparison,
  differences,
  restoreOutcome,
  stepSummary,
  worktreeOptions,
  worktreeStatus,
} from '../shapes/review.ts';
import { RACE_SIZE } from '../worktree.ts';
import { command, nothing, repeatable } from './declare.ts';
import { abridge, count, entryId, id, inSession, path, shellLine } from './params.ts';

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

const OWN_LIST = [['changes.list', 'sessionId']] as const;
/** Writing the main checkout or a worktree changes what is said of the project's other sessions too. */
const WORKTREES = ['changes.list', 'worktree.status', 'worktree.differences'] as const;

/** What a session has done to files. A `revision` in a repeatable method only makes a page ask again. */
export const CHANGE_METHODS = {
  'changes.list': repeatable({
    params: inScope.extend({ revision: count.optional() }),
    result: changeList,
    access: 'device',
  }),
  'changes.compare': repeatable({
    params: inSession.extend({ path, before: stored, after: stored, abridge }),
    result: comparison,
    access: 'device',
  }),
  'changes.keep': command({
    params: inScope.extend({ selection }),
    result: stepSummary,
    access: 'device',
    outbox: 'hour',
    stale: OWN_LIST,
  }),
  'changes.revert': command({
    params: inScope.extend({ selection, choices }),
    result: restoreOutcome,
    access: 'device',
    outbox: 'hour',
    stale: OWN_LIST,
  }),
  'changes.undo': command({
    params: inSession.extend({ stepId: id, choices }),
    result: restoreOutcome,
    access: 'device',
    outbox: 'hour',
    stale: WORKTREES,
  }),
  /** Puts the files back as they were before this prompt. */
  'rewind.files': command({
    params: inSession.extend({ entryId, choices }),
    result: restoreOutcome,
    access: 'device',
    outbox: 'hour',
    stale: OWN_LIST,
  }),

  'worktree.options': repeatable({
    params: z.strictObject({ folder: path }),
    result: worktreeOptions,
    access: 'device',
  }),
  /** `brief` does not look into ignored folders, so `ignored` and `lost` may name too little. */
  'worktree.status': repeatable({
    params: inSession.extend({ revision: count.optional(), brief: z.boolean().optional() }),
    result: worktreeStatus,
    access: 'device',
  }),
  /** From another worktree of the project, or from this one's start, to this one. */
  'worktree.differences': repeatable({
    params: inSession.extend({ against: id.nullable(), revision: count.optional() }),
    result: differences,
    access: 'device',
  }),
  /** What the sessions in `insteadOf` have applied is taken back in the same step. */
  'worktree.apply': command({
    params: inSession.extend({ choices, insteadOf: z.array(id).max(RACE_SIZE.max).optional() }),
    result: restoreOutcome,
    access: 'device',
    outbox: 'hour',
    stale: WORKTREES,
  }),
  'worktree.check': command({
    params: inSession.extend({ command: shellLine.min(1) }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'worktree.stopCheck': command({ params: inSession, result: nothing, access: 'device', outbox: 'hour', stale: [] }),
  'worktree.remove': command({
    params: inSession.extend({ discardWork: z.boolean() }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: WORKTREES,
  }),
  /** Brings back a removed worktree's last state. */
  'worktree.restore': command({
    params: inSession,
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: WORKTREES,
  }),
};

export type Selection = z.infer<typeof selection>;
export type Choice = NonNullable<z.infer<typeof choices>>[number];
