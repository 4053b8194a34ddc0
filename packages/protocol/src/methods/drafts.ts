import * as z from 'zod';
import { id, name, path, shellLine } from './params.ts';

/** What a session is made from. */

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

export const optionValue = z.union([z.string(), z.boolean()]);
export const agentInFolder = z.strictObject({ agentId: name, folder: path });

/** Creates the session if it doesn't exist, so that a page can repeat the request after any interruption. */
export const draft = agentInFolder.extend({
  options: z
    .array(z.tuple([z.string(), optionValue]))
    .max(100)
    .optional(),
  worktree: worktreeSpec.optional(),
});

export type WorktreeSpec = z.infer<typeof worktreeSpec>;
export type DraftSpec = z.infer<typeof draft>;
