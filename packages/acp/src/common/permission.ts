import type { RequestPermissionResponse } from '@agentclientprotocol/sdk';
import type { EntryId, PermissionOption } from '@flybridge/protocol';
import * as z from 'zod';
import { listOf, shortText } from './lenient.ts';

/**
 * How much of a call has arrived. A `placeholder` was announced without its input, which is still to come. Of one that
 * is `unannounced` there is only the request, and an announcement may yet follow.
 */
export type CallDetails = 'whole' | 'placeholder' | 'unannounced';

export interface PermissionRequest {
  /** The call that shows what would be done. */
  entryId: EntryId;
  options: PermissionOption[];
  /** What the agent says about the request, beside the call. */
  reason?: string;
  /** Where it would be done, if that is not the session's folder. */
  cwd?: string;
  /** It changes as the call's updates arrive. Absent if the request says all. */
  details?(): CallDetails;
}

const permissionOption = z
  .object({
    optionId: z.string(),
    name: shortText(500),
    // An option of a kind that we don't know is offered, but never styled or bound to a key as the one that allows.
    kind: z.enum(['allow_once', 'allow_always', 'reject_once', 'reject_always']).catch('reject_always'),
  })
  .transform(({ optionId, ...rest }): PermissionOption => ({ id: optionId, ...rest }));

export const permissionOptions = listOf(permissionOption, 50).refine(
  (options) => options.length > 0,
  'There is no option to choose',
);

export function permissionReply(option: PermissionOption | undefined): RequestPermissionResponse {
  return { outcome: option ? { outcome: 'selected', optionId: option.id } : { outcome: 'cancelled' } };
}
