import * as z from 'zod';
import type {
  CommitOutcome,
  CommitPlan,
  Distance,
  ForgeItem,
  ForgeItemDetails,
  ForgeStatus,
  GitStatus,
  OpinionFinding,
  PullRequest,
  PullRequestSummary,
  PushOutcome,
  UncommittedFile,
} from '../git.ts';
import { flag, lineCounts, number, shapeOf, text, texts, webAddress } from './parts.ts';
import { fileDifference, version } from './review.ts';

const distance = shapeOf<Distance>({ name: text, ahead: number, behind: number });

export const gitStatus = shapeOf<GitStatus>({
  branch: text.nullable(),
  head: text.nullable(),
  upstream: distance.nullable(),
  base: z.object({ ...distance.fields, branch: text, remote: text.nullable() }).nullable(),
  remotes: texts,
  remote: text.nullable(),
  remoteBranch: text.nullable(),
  operation: z.enum(['merge', 'rebase', 'cherry-pick', 'revert']).nullable(),
  conflicts: texts,
});

const uncommittedFile = shapeOf<UncommittedFile>({
  ...fileDifference.fields,
  own: z.object({ lines: lineCounts.optional(), after: version }).optional(),
  doubt: z.enum(['uncertain', 'untracked', 'check']).optional(),
});

export const commitPlan = shapeOf<CommitPlan>({
  branch: text.nullable(),
  head: text.nullable(),
  files: z.array(uncommittedFile),
  unlisted: number,
});

export const commitOutcome: z.ZodType<CommitOutcome> = z.union([
  z.object({ commit: text, warning: text.nullable() }),
  z.object({ refused: text, rewritten: texts }),
]);

export const pushOutcome: z.ZodType<PushOutcome> = z.union([
  z.object({ pushed: text }),
  z.object({ carried: z.object({ commits: texts, files: texts }) }),
]);

const checkState = z.enum(['passed', 'failed', 'pending', 'skipped']);

export const pullRequestSummary = shapeOf<PullRequestSummary>({
  number,
  url: webAddress,
  state: z.enum(['open', 'draft', 'merged', 'closed']),
  checks: checkState.nullable(),
});

const pullRequest = shapeOf<PullRequest>({
  ...pullRequestSummary.fields,
  title: text,
  review: z.enum(['approved', 'changes-requested']).nullable(),
  hasConflicts: flag,
  checkRuns: z.array(z.object({ name: text, state: checkState, url: webAddress.nullable() })),
  comments: number,
});

export const forgeStatus = shapeOf<ForgeStatus>({
  pullRequest: pullRequest.nullable(),
  canCreate: flag,
  link: webAddress.nullable(),
  problem: text.nullable(),
});

export const forgeItem = shapeOf<ForgeItem>({
  kind: z.enum(['issue', 'pull-request']),
  number,
  title: text,
  url: webAddress,
  author: text,
});

export const forgeItemDetails = shapeOf<ForgeItemDetails>({
  ...forgeItem.fields,
  text,
  head: text.nullable(),
  fork: text.nullable(),
});

export const opinionFinding = shapeOf<OpinionFinding>({
  path: text,
  lines: z.tuple([number, number]).optional(),
  code: text,
  comment: text,
});
