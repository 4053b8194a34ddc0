import { isRecord } from '../rpc/message.ts';

/** Enough for a stack trace. The raw output keeps the rest. */
const MAX_REASON_CHARACTERS = 4_000;

/** Why a call failed, where the agent says so only in the raw output. */
export function failureReasonIn(output: unknown): string | undefined {
  if (!isRecord(output)) return undefined;
  return [output.message, output.error, Object(output.error).message]
    .find((reason): reason is string => typeof reason === 'string' && reason.trim() !== '')
    ?.slice(0, MAX_REASON_CHARACTERS);
}
