import { type Attachment, isOpen, type NoteEntry, type PlanItem } from '@flybridge/protocol';
import * as z from 'zod';
import type { Transcript } from '../model/transcript.ts';
import { type Content, contentBlock, keepContent } from './content.ts';
import { listOf, maybe, shortText } from './lenient.ts';
import { hideRepeats, relayKey } from './repeated-messages.ts';

/** The updates for entries that an agent revises in place: plans, compactions, and messages between its sessions. */

const planItems = listOf(
  z
    .object({
      content: shortText(2_000),
      status: z.enum(['pending', 'in_progress', 'completed', 'cancelled']).catch('pending'),
      priority: z.enum(['high', 'medium', 'low']).catch('medium'),
    })
    .transform(
      ({ content, status, priority }): PlanItem =>
        status === 'cancelled'
          ? { text: `${content} (cancelled)`, status: 'pending', priority }
          : { text: content, status, priority },
    ),
  200,
);
const plan = z.object({ entries: planItems });
const planUpdate = z.object({
  plan: z.discriminatedUnion('type', [
    z.object({ type: z.literal('items'), planId: z.string(), entries: planItems }),
    z.object({ type: z.literal('markdown'), planId: z.string(), content: z.string() }),
  ]),
});
const planRemoved = z.object({ planId: z.string() });

/** In these, absence keeps a field and null clears it. */
const blocks = listOf(contentBlock).nullish();
const COMPACTION_STATUS = {
  in_progress: 'in_progress',
  completed: 'completed',
  failed: 'failed',
  cancelled: 'unfinished',
} as const;
const compaction = z.object({
  compactionId: z.string(),
  status: maybe(z.enum(['in_progress', 'completed', 'failed', 'cancelled'])),
  summary: blocks,
  error: maybe(shortText(1_000)),
});
const compactionChunk = z.object({ compactionId: z.string(), content: contentBlock });
const relay = z.object({
  messageId: z.string(),
  senderSessionId: z.string().nullish(),
  recipientSessionId: z.string().nullish(),
  content: blocks,
});
const relayChunk = z.object({ messageId: z.string(), content: contentBlock });

const COMPACTING = { kind: 'note', subject: 'compaction', title: '', text: '', status: 'in_progress' } as const;
const RELAY = { kind: 'note', subject: 'relay', title: 'Message', text: '' } as const;

type NoteUpdate = (update: unknown, transcript: Transcript, source: string) => void;

export const NOTE_UPDATES: Record<string, NoteUpdate> = {
  plan: (update, transcript, source) => putPlan(transcript, source, '', plan.parse(update).entries),
  plan_update(update, transcript, source) {
    const { plan: content } = planUpdate.parse(update);
    putPlan(transcript, source, content.planId, content.type === 'items' ? content.entries : content.content);
  },
  plan_removed: (update, transcript, source) => putPlan(transcript, source, planRemoved.parse(update).planId, []),

  compaction_update(update, transcript, source) {
    const { compactionId, status, summary, error = '' } = compaction.parse(update);
    const key = `compaction:${compactionId}`;
    const known = transcript.keyed.note(source, key);
    if (status === 'in_progress' && known?.status && !isOpen(known)) transcript.keyed.forget(source, key);
    const earlier = transcript.keyed.note(source, key) ?? COMPACTING;
    const title = Object(update).error === undefined ? earlier.title : error;
    transcript.keyed.put(source, key, {
      ...earlier,
      ...bodyOf(transcript, summary),
      title,
      status: status && COMPACTION_STATUS[status],
    });
  },
  compaction_summary_chunk(update, transcript, source) {
    const { compactionId, content } = compactionChunk.parse(update);
    transcript.keyed.append(source, `compaction:${compactionId}`, COMPACTING, keep(transcript, content));
  },

  session_message(update, transcript, source) {
    const { messageId, senderSessionId: sender, recipientSessionId: recipient, content } = relay.parse(update);
    const key = keyInTurn(transcript, source, relayKey(messageId));
    const earlier = transcript.keyed.note(source, key) ?? RELAY;
    // Each side of a message shows it, so each names only the other.
    const [way, other] = sender && sender !== source ? ['from', sender] : ['to', recipient];
    const named =
      other && other !== source && `Message ${way} ${transcript.subagents.titleOf(other) ?? 'the main agent'}`;
    const title = named || (sender === null || recipient === null ? RELAY.title : earlier.title);
    transcript.keyed.put(source, key, { ...earlier, ...bodyOf(transcript, content), title });
    hideRepeats(transcript, source, key, update);
  },
  session_message_chunk(update, transcript, source) {
    const { messageId, content } = relayChunk.parse(update);
    transcript.keyed.append(
      source,
      keyInTurn(transcript, source, relayKey(messageId)),
      RELAY,
      keep(transcript, content),
    );
  },
};

/** A plan has one entry in each turn, which its updates replace where it stands. An empty one is removed. */
function putPlan(transcript: Transcript, source: string, planId: string, content: PlanItem[] | string): void {
  const { keyed, subagents } = transcript;
  const key = `plan:${planId}`;
  if (content.length === 0) {
    keyed.remove(source, key);
  } else if (typeof content !== 'string' || !transcript.callShowsPlan(content)) {
    keyed.put(
      source,
      keyInTurn(transcript, source, key),
      typeof content === 'string'
        ? { kind: 'note', subject: 'plan', title: 'Plan', text: content }
        : { kind: 'plan', items: content },
    );
  }
  if (!subagents.has(source) && typeof content !== 'string')
    transcript.patch({ plan: content.length > 0 ? content : null });
}

/** The key, freed of any entry that it named in an earlier turn. */
function keyInTurn(transcript: Transcript, source: string, key: string): string {
  const earlier = transcript.keyed.get(source, key);
  if (earlier && !transcript.isInTurn(earlier.id)) transcript.keyed.forget(source, key);
  return key;
}

function keep(transcript: Transcript, block: Content): string | Attachment {
  return keepContent(block, (bytes) => transcript.keepBlob(bytes));
}

function bodyOf(
  transcript: Transcript,
  content: Content[] | null | undefined,
): Partial<Pick<NoteEntry, 'text' | 'attachments'>> {
  if (content === undefined) return {};
  const kept = (content ?? []).map((block) => keep(transcript, block));
  return {
    text: kept.filter((one) => typeof one === 'string').join('\n\n'),
    attachments: kept.filter((one) => typeof one !== 'string'),
  };
}
