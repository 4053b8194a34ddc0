import type { FileDifference, Version } from './review.ts';

/** A session's repository, and its pull request. Paths start at the top of the checkout. */

export type GitOperation = 'merge' | 'rebase' | 'cherry-pick' | 'revert';

/** How far HEAD is from another branch, as of the last fetch. */
export interface Distance {
  /** Such as "origin/main". */
  name: string;
  ahead: number;
  behind: number;
}

export interface GitStatus {
  /** Null if HEAD is detached. */
  branch: string | null;
  /** Null before the first commit. */
  head: string | null;
  /** The branch's copy on the remote that it is pushed to. Null until it has one. */
  upstream: Distance | null;
  /** The branch that it is meant to be merged into. `branch` is that one's name without its remote. */
  base: (Distance & { branch: string; remote: string | null }) | null;
  remotes: string[];
  /** Where Push goes. Null if there is no remote, or the user has to choose one. */
  remote: string | null;
  /** The branch's name on that remote. */
  remoteBranch: string | null;
  /** What git has begun and not finished. */
  operation: GitOperation | null;
  conflicts: string[];
}

/** A git command that runs in a terminal, where it may ask for a password. */
export interface GitCommand {
  title: string;
  terminalId: string;
}

export const GIT_VIEWS = ['uncommitted', 'branch'] as const;
export type GitView = (typeof GIT_VIEWS)[number];

/** From the last commit to the working tree, after the repository's filters. */
export interface UncommittedFile extends FileDifference {
  /** The last commit's version with only the session's changes. Absent if the session has none in this file. */
  own?: Pick<FileDifference, 'lines'> & { after: Version };
  /** Why the session's changes are not chosen by default. */
  doubt?: 'uncertain' | 'untracked' | 'check';
}

export interface CommitPlan {
  branch: string | null;
  head: string | null;
  files: UncommittedFile[];
  /** Files past the limit, which are not listed. */
  unlisted: number;
}

/**
 * `warning` says what was left undone after the commit. `refused` has the output of git and its hooks, and `rewritten` the
 * files that were chosen whole and that the hooks have changed.
 */
export type CommitOutcome = { commit: string; warning: string | null } | { refused: string; rewritten: string[] };

/** With `carried`, nothing has been pushed: these commits hold files that the user had not committed. */
export type PushOutcome = { pushed: string } | { carried: { commits: string[]; files: string[] } };

export type CheckState = 'passed' | 'failed' | 'pending' | 'skipped';

export interface PullRequestSummary {
  number: number;
  url: string;
  state: 'open' | 'draft' | 'merged' | 'closed';
  /** Of all its checks together. Null if it has none. */
  checks: CheckState | null;
}

export interface PullRequest extends PullRequestSummary {
  title: string;
  review: 'approved' | 'changes-requested' | null;
  hasConflicts: boolean;
  checkRuns: { name: string; state: CheckState; url: string | null }[];
  /** Unresolved review threads, and reviews that have a text. */
  comments: number;
}

export interface ForgeStatus {
  pullRequest: PullRequest | null;
  /** The user's `gh` can create one. */
  canCreate: boolean;
  /** The forge's own page for creating one. */
  link: string | null;
  /** Why `gh` can't be used for this GitHub repository. */
  problem: string | null;
}

/** An issue or a pull request from which a session can start. */
export interface ForgeItem {
  kind: 'issue' | 'pull-request';
  number: number;
  title: string;
  url: string;
  author: string;
}

export interface ForgeItemDetails extends ForgeItem {
  /** For the message box. */
  text: string;
  /** A pull request's last commit. */
  head: string | null;
  /** The repository that a pull request's code comes from, if it is not the project's own. */
  fork: string | null;
}

/** The review of a session's changes by another agent, which has a session of its own. */
export interface SecondOpinion {
  sessionId: string;
  agentName: string;
  /** How many findings have been made into comments. Null until a page has taken them. */
  findings: number | null;
}

/** The path is relative to the session's folder. Without `lines`, the place was not found in the file. */
export interface OpinionFinding {
  path: string;
  lines?: [number, number];
  code: string;
  comment: string;
}
