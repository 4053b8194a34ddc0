import * as z from 'zod';
import { takeModelOfReply } from '../extensions/model-in-use.ts';
import type { Transcript } from '../model/transcript.ts';
import { listOf, maybe } from './lenient.ts';

/** The tokens that agents report, in the schema's place for them and in two of their own. */

/** Far more than a turn can use, and small enough that sums stay exact. */
const MAX_TOKENS = 1e12;

const tokens = z.int().min(0).max(MAX_TOKENS);
const usage = z.object({ totalTokens: tokens });
const ending = z.object({
  stopReason: maybe(z.string()),
  usage: maybe(usage),
  _meta: maybe(z.object({ quota: z.object({ model_usage: listOf(z.object({ token_count: usage })) }) })),
});
const chunkWithUsage = z.object({ _meta: z.object({ usage }) });

/** Takes the message that ends a turn: v1's reply to a prompt, or v2's update to the state `idle`. */
export function takeUsageOfTurn(transcript: Transcript, message: unknown): void {
  takeModelOfReply(transcript, message);
  const { stopReason, usage: own, _meta: meta } = ending.safeParse(message).data ?? {};
  if (!own) return;
  // The list by model also has the calls of subagents and for titles, which the cost includes too.
  const ofModels = meta?.quota.model_usage.reduce((sum, model) => sum + model.token_count.totalTokens, 0) ?? 0;
  const total = Math.max(own.totalTokens, ofModels);
  // An agent that is stopped in the middle of a call has no count for it, and says zero.
  if (total > 0 || stopReason !== 'cancelled') transcript.usage.takeTokensOfTurn(total);
}

/** Takes a chunk of a message, to which an agent may attach the count for one call of its model. */
export function takeUsageOfCall(transcript: Transcript, chunk: { _meta?: unknown }): void {
  const total = chunk._meta ? chunkWithUsage.safeParse(chunk).data?._meta.usage.totalTokens : undefined;
  if (total !== undefined) transcript.usage.takeTokensOfCall(total);
}
