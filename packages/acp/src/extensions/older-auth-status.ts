import type { Account } from '@flybridge/protocol';
import * as z from 'zod';
import { maybe, shortText } from '../common/lenient.ts';

/** What Claude and Codex sent before ACP had `auth/status_update`. Their newer versions send both. */
export const OLDER_AUTH_STATUS = '_auth/status_update';

const text = maybe(shortText(200));

export const olderAuthStatus = z
  .object({
    authStatus: z.object({
      label: shortText(200),
      detail: text,
      account: maybe(z.object({ email: text, organization: text })),
    }),
  })
  .transform(({ authStatus: { label, detail, account } }): Account[] => [{ label, description: detail, ...account }]);
