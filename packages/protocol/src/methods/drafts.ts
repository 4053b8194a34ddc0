import * as z from 'zod';
import { id, name, path, refName, shellLine } from './params.ts';

/** What a session is made from. */

export const worktreeSpec = z.strictObject({
  /** A branch. Null is the working tree as it is. */
  from: z.string().min(1).max(1_000).nullable(),
  /** A few words, from which its branch is named. */
  name: z.string().max(200),
  /** The name of its branch, in place of one that is made from `name`. No branch may have it yet. */
  branch: refName.optional(),
  /** The pull request that it goes on with. `remoteBranch` is where Push goes, and null for a fork's. */
  pullRequest: z
    .strictObject({ number: z.int().positive(), base: refName, remote: refName, remoteBranch: refName.nullable() })
    .optional(),
  raceId: id.nullable(),
  /** In place of the config file's. */
  setup: shellLine.optional(),
  check: shellLine.optional(),
});

export const optionValue = z.union([z.string(), z.boolean()]);
export const agentInFolder = z.strictObject({ agentId: name, folder: path });

/** Creates the session if it doesn't exist, so that a page can repeat the request after any interruption. */
export const draft = agentInFolder.extend({
  /** Absent for the bridge's own. The server routes by it. */
  machine: name.optional(),
  options: z
    .array(z.tuple([z.string(), optionValue]))
    .max(100)
    .optional(),
  worktree: worktreeSpec.optional(),
});

export type WorktreeSpec = z.infer<typeof worktreeSpec>;
export type DraftSpec = z.infer<typeof draft>;
