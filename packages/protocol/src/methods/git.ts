import * as z from 'zod';
import { GIT_VIEWS } from '../git.ts';
import {
  commitOutcome,
  commitPlan,
  forgeItem,
  forgeItemDetails,
  forgeStatus,
  gitStatus,
  opinionFinding,
  pushOutcome,
} from '../shapes/git.ts';
import { texts } from '../shapes/parts.ts';
import { differences } from '../shapes/review.ts';
import { command, nothing, repeatable } from './declare.ts';
import { worktreeSpec } from './drafts.ts';
import { count, id, inSession, name, path, refName } from './params.ts';

const commitId = z.string().regex(/^[\da-f]{40,64}$/);
const range = z.tuple([count, count]);
const withRevision = inSession.extend({ revision: count.optional() });
/** What the user saw. The command is refused if the branch has moved since, so a resend never acts twice. */
const atHead = inSession.extend({ branch: refName.nullable(), head: commitId.nullable() });
const text = (max: number): z.ZodString =>
  z
    .string()
    .trim()
    .max(max)
    .regex(/^[^\0]*$/);
const inRepository = z.strictObject({ folder: path });
const itemNumber = z.int32().positive();

/** A file as it was shown: all of it or the session's own changes, and of that all hunks or some. */
const chosenFile = z.strictObject({
  path,
  differenceId: z.string().max(400),
  ownOnly: z.boolean(),
  hunks: z
    .array(z.strictObject({ before: range, after: range }))
    .min(1)
    .optional(),
});

/** Sessions share checkouts and repositories, so this holds for all of them. */
const GIT = ['git.status', 'git.differences', 'git.planCommit', 'git.branches', 'worktree.status'] as const;
const FILES = [...GIT, 'changes.list', 'forge.status'] as const;

/** Commands that may ask in a terminal wait only in their own page's outbox, since somebody has to be there. */
export const GIT_METHODS = {
  /** Null outside a repository. */
  'git.status': repeatable({ params: withRevision, result: gitStatus.nullable(), access: 'device' }),
  'git.differences': repeatable({
    params: withRevision.extend({ view: z.enum(GIT_VIEWS) }),
    result: differences,
    access: 'device',
  }),
  'git.branches': repeatable({ params: inSession, result: texts, access: 'device' }),
  'git.planCommit': repeatable({ params: withRevision, result: commitPlan, access: 'device' }),
  'git.commit': command({
    params: atHead.extend({ message: text(100_000).min(1), files: z.array(chosenFile).min(1).max(10_000) }),
    result: commitOutcome,
    access: 'device',
    outbox: 'page',
    stale: [...GIT, 'changes.list'],
  }),
  /** `carried` are the commits of an earlier attempt's outcome, once the user has agreed to publish them. */
  'git.push': command({
    params: atHead.extend({ remote: refName, carried: z.array(commitId).max(1_000).optional() }),
    result: pushOutcome,
    access: 'device',
    outbox: 'page',
    stale: [...GIT, 'forge.status'],
  }),
  'git.branch': command({
    params: inSession.extend({ action: z.enum(['create', 'rename', 'switch', 'set-base']), name: refName }),
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: FILES,
  }),
  /** Fetches, and merges the base or the upstream. Conflicts are left in the files, and `git.status` lists them. */
  'git.update': command({
    params: atHead.extend({ from: z.enum(['base', 'upstream']) }),
    result: z.enum(['current', 'merged', 'conflicts']),
    access: 'device',
    outbox: 'page',
    stale: FILES,
  }),
  'git.endMerge': command({
    params: inSession.extend({ how: z.enum(['commit', 'abort']) }),
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: FILES,
  }),
};

export const FORGE_METHODS = {
  'forge.status': repeatable({ params: inSession, result: forgeStatus, access: 'device' }),
  /** A title and a description to start from, out of the branch's commits and the repository's template. */
  'forge.suggest': repeatable({
    params: inSession,
    result: z.object({ title: z.string(), body: z.string() }),
    access: 'device',
  }),
  'forge.create': command({
    params: atHead.extend({ title: text(256).min(1), body: text(65_536), draft: z.boolean() }),
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: ['forge.status'],
  }),
  /** Text for the message box. No method gives a forge's text to an agent. */
  'forge.feedback': repeatable({
    params: inSession.extend({ what: z.enum(['checks', 'comments']) }),
    result: z.string(),
    access: 'device',
  }),
  'forge.items': repeatable({ params: inRepository, result: z.array(forgeItem), access: 'device' }),
  'forge.item': repeatable({
    params: inRepository.extend({ number: itemNumber }),
    result: forgeItemDetails,
    access: 'device',
  }),
  /** Fetches a pull request's commit for a worktree. A fork's is refused without `trustFork`. */
  'forge.fetch': command({
    params: inRepository.extend({ number: itemNumber, head: commitId, trustFork: z.boolean() }),
    result: worktreeSpec.pick({ from: true, pullRequest: true }),
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
};

export const COMMIT_MESSAGE_METHODS = {
  /** Asks the session's own agent, in a turn of its own, and returns its answer. */
  'git.draftMessage': command({
    params: inSession.extend({ paths: z.array(path).min(1).max(10_000) }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
};

/** Another agent's review of a session's changes. */
export const OPINION_METHODS = {
  'opinion.ask': command({
    params: inSession.extend({ agentId: name, view: z.enum(['session', 'turn', ...GIT_VIEWS]) }),
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
  /**
   * Only the first call gets the findings, so that they become comments in one page. `again` gets them anyway. Null if the
   * reviewer has not finished.
   */
  'opinion.take': command({
    params: inSession.extend({ reviewerId: id, again: z.boolean() }),
    result: z.array(opinionFinding).nullable(),
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
  'opinion.dismiss': command({ params: inSession, result: nothing, access: 'device', outbox: 'page', stale: [] }),
};

export type ChosenFile = z.infer<typeof chosenFile>;
