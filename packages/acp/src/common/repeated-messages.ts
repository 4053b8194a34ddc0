import * as z from 'zod';
import type { Transcript } from '../model/transcript.ts';
import { maybe } from './lenient.ts';

const id = maybe(z.string());
const links = z.object({ senderSessionId: id, recipientSessionId: id, senderMessageId: id, recipientMessageId: id });

export function relayKey(messageId: string): string {
  return `relay:${messageId}`;
}

/**
 * A message between sessions may be sent once for each side, and a subagent's answer once more after the subagent has said
 * it. This leaves one of each: the recipient's copy, and the subagent's own words. A copy goes only when the other is there.
 */
export function hideRepeats(transcript: Transcript, source: string, key: string, update: unknown): void {
  const { keyed } = transcript;
  const {
    senderSessionId: sender,
    recipientSessionId: recipient,
    senderMessageId,
    recipientMessageId,
  } = links.parse(update);
  const isInTurn = (session: string, messageId: string | undefined): messageId is string => {
    const note = messageId === undefined ? undefined : keyed.note(session, relayKey(messageId));
    return note !== undefined && transcript.isInTurn(note.id);
  };
  if (sender && sender !== source) {
    const { text = '', attachments = [] } = keyed.note(source, key) ?? {};
    if (isInTurn(sender, senderMessageId)) keyed.hide(sender, relayKey(senderMessageId));
    else if (attachments.length === 0 && transcript.hasJustSaid(sender, text)) keyed.hide(source, key);
  } else if (recipient && recipient !== source && isInTurn(recipient, recipientMessageId)) {
    keyed.hide(source, key);
  }
}
