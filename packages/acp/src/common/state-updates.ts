import * as z from 'zod';
import { takeModelOfUsage } from '../extensions/model-in-use.ts';
import type { Transcript } from '../model/transcript.ts';
import { isAddedContext } from './added-context.ts';
import { clearable, listOf, maybe, shortText } from './lenient.ts';
import type { Options } from './options.ts';

/** The updates that change a session's state, and add nothing to its history. */

/** Far more than a session costs in any currency, and small enough that sums stay finite. */
const MAX_COST = 1e15;

const command = z
  .object({
    name: shortText(200),
    description: shortText(300).catch(''),
    input: maybe(z.object({ hint: shortText(200) })),
  })
  .transform(({ name, description, input }) => ({ name: name.replace(/^\//, ''), description, hint: input?.hint }));
const commands = z.object({ availableCommands: listOf(command, 1_000) });
/** Here null clears the title, and absence keeps it. */
const sessionInfo = z.object({ title: clearable(shortText(200)) });
const usage = z.object({
  used: maybe(z.number()),
  size: maybe(z.number()),
  cost: maybe(z.object({ amount: z.number().min(0).max(MAX_COST), currency: shortText(10) })),
});
const notice = z.object({
  severity: z.enum(['info', 'warning', 'error']).catch('info'),
  title: shortText(300),
  description: maybe(shortText(2_000)),
});

type StateUpdate = (update: unknown, transcript: Transcript, options: Options) => void;

export const STATE_UPDATES: Record<string, StateUpdate> = {
  available_commands_update: (update, transcript) =>
    transcript.patch({ commands: commands.parse(update).availableCommands }),
  config_option_update: (update, _, options) => options.take(update),
  session_info_update(update, transcript) {
    const { title } = sessionInfo.parse(update);
    if (title === undefined || transcript.state.renamed || isAddedContext(title ?? '')) return;
    transcript.patch({ title: title?.trim() || null });
  },
  usage_update(update, transcript) {
    const reported = usage.parse(update);
    // Cost is a running total, which agents report only now and then. In v2 the other fields may be left out too.
    const known = transcript.state.usage;
    const { used = known?.used, size = known?.size, cost = known?.cost } = reported;
    if (used !== undefined && size !== undefined) transcript.patch({ usage: { used, size, cost } });
    takeModelOfUsage(transcript, update);
    if (reported.cost) transcript.usage.takeCost(reported.cost);
  },
  notice: (update, transcript) => transcript.notice(notice.parse(update)),
};
