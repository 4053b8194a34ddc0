import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ContentBlock } from '@flybridge/acp';
import type { Abilities, Attachment, EntryId } from '@flybridge/protocol';
import type { Store } from '../store/store.ts';
import { isWithin, realLocation } from '../workspace/confinement.ts';
import { decodeText } from '../workspace/text-encoding.ts';
import { readTextFile } from '../workspace/text-files.ts';
import { transcriptBefore } from './transcript-text.ts';

/** About 60,000 tokens. A larger file would fill the context, so the agent gets a link and reads what it needs. */
const MAX_EMBEDDED_BYTES = 256 * 1024;

export interface PromptSource {
  store: Store;
  sessionId: string;
  /** The prompt's first entry, which must have been stored. */
  entryId: EntryId;
  folder: string;
  /** Where uploads are written for an agent that takes them only as files. */
  filesFolder: string;
  can: Abilities;
  withTranscript: boolean;
}

/** A stored prompt as content blocks, each in the richest form that the agent takes. Every agent takes text and links. */
export async function promptBlocks(source: PromptSource): Promise<ContentBlock[]> {
  const { store, sessionId, entryId, can } = source;
  const parts = (await store.messageParts(sessionId, entryId)).filter((part) => part.kind === 'message');
  const text = parts.map((part) => part.text).join('');
  const blocks: ContentBlock[] = text ? [{ type: 'text', text }] : [];
  for (const attachment of parts.flatMap((part) => part.attachments ?? [])) {
    blocks.push(
      await (attachment.blobId ? uploadBlock(attachment, attachment.blobId, source) : mentionBlock(attachment, source)),
    );
  }
  if (!source.withTranscript) return blocks;
  const transcript = await transcriptBefore(store, sessionId, entryId);
  const resource = { uri: 'flybridge:transcript.md', mimeType: 'text/markdown', text: transcript };
  return [can.embeddedContext ? { type: 'resource', resource } : { type: 'text', text: transcript }, ...blocks];
}

async function uploadBlock(
  { kind, name, mimeType = 'application/octet-stream', size }: Attachment,
  blobId: string,
  source: PromptSource,
): Promise<ContentBlock> {
  const { store, can, filesFolder } = source;
  const bytes = Buffer.from((await store.blob(blobId)) ?? []);
  if ((kind === 'image' || kind === 'audio') && can[kind])
    return { type: kind, mimeType, data: bytes.toString('base64') };

  // Some agents use no more of an embedded resource than its URI, so that is always a real file.
  const folder = join(filesFolder, blobId.slice(0, 12));
  const file = join(folder, name.replace(/[^\p{L}\p{N}._ -]|^\.+$/gu, '_').slice(-60));
  await mkdir(folder, { recursive: true });
  await writeFile(file, bytes);
  const uri = pathToFileURL(file).href;
  if (!can.embeddedContext || bytes.length > MAX_EMBEDDED_BYTES)
    return { type: 'resource_link', uri, name, mimeType, size };
  const text = kind === 'text' ? decodeText(bytes)?.text : undefined;
  return {
    type: 'resource',
    resource: text === undefined ? { uri, mimeType, blob: bytes.toString('base64') } : { uri, text },
  };
}

async function mentionBlock(
  { name, uri = '', size }: Attachment,
  { can, folder }: PromptSource,
): Promise<ContentBlock> {
  const link: ContentBlock = { type: 'resource_link', uri, name, size };
  if (!can.embeddedContext || size === undefined || size > MAX_EMBEDDED_BYTES) return link;
  try {
    // A link in the project may lead to a file that the user never meant to send.
    const path = await realLocation(folder, fileURLToPath(uri));
    const file = isWithin(folder, path) ? await readTextFile(path) : undefined;
    return file ? { type: 'resource', resource: { uri, text: file.text } } : link;
  } catch {
    return link;
  }
}
