import * as z from 'zod';

const deletion = z.object({ kind: z.literal('delete') });

/** v1 has no way to tell a deleted file from an emptied one, so agents say it in a diff's `_meta`. */
export function saysDeleted(meta: unknown): boolean {
  return deletion.safeParse(meta).success;
}
