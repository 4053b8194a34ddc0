import { type ContentBlock, TRANSCRIPT_URI } from '@flybridge/acp';
import type { Attachment, EntryId, SlashCommand } from '@flybridge/protocol';
import { isKnownCommand } from '../../agents/slash-command.ts';
import { type AttachmentSource, attachmentBlocks, uploadLink } from './attachment-blocks.ts';
import { isPicture } from './fit-picture.ts';
import { transcriptBefore } from './transcript-text.ts';

export interface PromptSource extends Omit<AttachmentSource, 'pictures'> {
  sessionId: string;
  /** The prompt's first entry, which must have been stored. */
  entryId: EntryId;
  commands: readonly SlashCommand[];
  withTranscript: boolean;
}

/** A stored prompt as content blocks. A slash command goes without the transcript, which the agent would drop. */
export async function promptBlocks(source: PromptSource): Promise<{ blocks: ContentBlock[]; hasTranscript: boolean }> {
  const { store, sessionId, entryId, can, commands, withTranscript } = source;
  const parts = (await store.messageParts(sessionId, entryId)).filter((part) => part.kind === 'message');
  const text = parts.map((part) => part.text).join('');
  const attachments = parts.flatMap((part) => part.attachments ?? []);
  const files = { ...source, pictures: attachments.filter(isPicture).length };
  if (isKnownCommand(text, commands))
    return { blocks: [await commandBlock(text, attachments, files)], hasTranscript: false };

  const blocks = await messageBlocks({ text, attachments }, source);
  if (withTranscript) {
    const transcript = await transcriptBefore(store, sessionId, entryId);
    const resource = { uri: TRANSCRIPT_URI, mimeType: 'text/markdown', text: transcript };
    blocks.unshift(can.embeddedContext ? { type: 'resource', resource } : { type: 'text', text: transcript });
  }
  return { blocks, hasTranscript: withTranscript };
}

export async function messageBlocks(
  { text, attachments }: { text: string; attachments: Attachment[] },
  source: Omit<AttachmentSource, 'pictures'>,
): Promise<ContentBlock[]> {
  const files = { ...source, pictures: attachments.filter(isPicture).length };
  const blocks: ContentBlock[] = text ? [{ type: 'text', text }] : [];
  for (const attachment of attachments) blocks.push(...(await attachmentBlocks(attachment, files)));
  return blocks;
}

/** Some agents look for a command in the first block and some in the last, so it is the only one. The text names its mentions. */
async function commandBlock(text: string, attachments: Attachment[], source: AttachmentSource): Promise<ContentBlock> {
  const links: string[] = [];
  for (const attachment of attachments)
    if (attachment.blobId) links.push(await uploadLink(attachment, attachment.blobId, source));
  return { type: 'text', text: [text, ...links].join(' ') };
}
