import * as z from 'zod';
import type { Account, Limit, LimitPool } from '../account.ts';
import type { SessionOption } from '../options.ts';
import type { Abilities, Notice, SignInMethod, SlashCommand, Usage } from '../session.ts';
import { cost, flag, number, shapeOf, text, texts } from './parts.ts';
import { optionChoice } from './questions.ts';

/** What a session's state has from its agent. */

export const abilities = shapeOf<Abilities>({
  image: flag,
  audio: flag,
  embeddedContext: flag,
  restore: flag,
  load: flag,
  list: flag,
  close: flag,
  delete: flag,
  rename: flag,
  archive: flag,
  signOut: flag,
  steer: flag.optional(),
});

export const signInMethod = shapeOf<SignInMethod>({
  id: text,
  name: text,
  description: text.optional(),
  terminal: z
    .object({ args: texts, env: z.record(text, text), command: text.optional(), interactive: flag.optional() })
    .optional(),
});

const option = z.object({ id: text, name: text, description: text.optional(), category: text.optional() });
export const sessionOption: z.ZodType<SessionOption> = z.discriminatedUnion('type', [
  option.extend({ type: z.literal('select'), value: text, choices: z.array(optionChoice) }),
  option.extend({ type: z.literal('boolean'), value: flag }),
]);

export const slashCommand = shapeOf<SlashCommand>({ name: text, description: text, hint: text.optional() });
export const usage = shapeOf<Usage>({ used: number, size: number, cost: cost.optional() });

export const notice = shapeOf<Notice>({
  severity: z.enum(['info', 'warning', 'error']),
  title: text,
  description: text.optional(),
});

export const account = shapeOf<Account>({
  label: text,
  description: text.optional(),
  name: text.optional(),
  email: text.optional(),
  organization: text.optional(),
});

const limit = shapeOf<Limit>({
  label: text,
  percent: number.optional(),
  used: number.optional(),
  limit: number.optional(),
  remaining: number.optional(),
  unit: text.optional(),
  resetsAt: number.optional(),
  status: z.enum(['ok', 'warning', 'exceeded']).optional(),
});

export const limitPool = shapeOf<LimitPool>({
  label: text.optional(),
  description: text.optional(),
  state: z.enum(['available', 'exhausted', 'unavailable']).optional(),
  meters: z.array(limit),
});
