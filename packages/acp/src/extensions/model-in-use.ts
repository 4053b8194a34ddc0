import * as z from 'zod';
import { listOf, maybe, shortText } from '../common/lenient.ts';
import type { Transcript } from '../model/transcript.ts';

/** The model that really answered. The model option may name only an alias, such as "Default". */

const model = shortText(200);
const usageUpdate = z.object({ _meta: z.object({ '_claude/model': model }) });
const modelUsage = z.object({ model, token_count: maybe(z.object({ totalTokens: z.number() })) });
const promptReply = z.object({ _meta: z.object({ quota: z.object({ model_usage: listOf(modelUsage) }) }) });

export function takeModelOfUsage(transcript: Transcript, update: unknown): void {
  take(transcript, usageUpdate.safeParse(update).data?._meta['_claude/model']);
}

/** The reply also counts the models of subagents, so it does not overrule a known model that it lists. */
export function takeModelOfReply(transcript: Transcript, reply: unknown): void {
  const used = promptReply.safeParse(reply).data?._meta.quota.model_usage ?? [];
  if (used.some((one) => one.model === transcript.state.modelInUse)) return;
  const [most] = used.sort((a, b) => (b.token_count?.totalTokens ?? 0) - (a.token_count?.totalTokens ?? 0));
  take(transcript, most?.model);
}

function take(transcript: Transcript, modelInUse: string | undefined): void {
  if (modelInUse && modelInUse !== transcript.state.modelInUse) transcript.patch({ modelInUse });
}
