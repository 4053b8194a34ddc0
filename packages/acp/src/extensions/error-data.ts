import { isRecord } from '../rpc/message.ts';

/** The SDK's words for any exception that an agent's handler throws. The exception's own are in `data.details`. */
const GENERIC_MESSAGE = /^internal error\.?$/i;
/** A reason stands in a heading. A longer one is also left in the data. */
const MAX_REASON_CHARACTERS = 300;

/** An error's most telling words, and the data that is worth showing beside them. */
export function explainError(message: string, data: unknown): { reason: string; data: unknown } {
  if (!isRecord(data)) return { reason: message, data };
  // An error's data goes into the conversation, and so into exports, which must not have the account's limits.
  const { rateLimit: _, ...shown } = data;
  const details = GENERIC_MESSAGE.test(message) && typeof shown.details === 'string' ? shown.details.trim() : '';
  const [line = ''] = details.split('\n', 1);
  const reason = line.length > MAX_REASON_CHARACTERS ? `${line.slice(0, MAX_REASON_CHARACTERS)}…` : line;
  if (reason && reason === details) delete shown.details;
  return { reason: reason || message, data: Object.keys(shown).length > 0 ? shown : undefined };
}
