import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ContentBlock } from '@flybridge/acp';
import type { Abilities, Attachment } from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { isWithin, realLocation } from '../../../platform/files/confinement.ts';
import { decodeText } from '../../../platform/files/text-encoding.ts';
import { readTextFile } from '../../../platform/files/text-files.ts';
import { blobIdOf } from '../../../store/blob-table.ts';
import type { Store } from '../../../store/store.ts';
import { fitPicture, isPicture, type Picture } from './fit-picture.ts';

/** About 60,000 tokens. A larger file would fill the context, so the agent gets a link and reads what it needs. */
const MAX_EMBEDDED_BYTES = 256 * 1024;
/** A mentioned picture is read in one piece. This is more than a camera writes. */
const MAX_MENTIONED_PICTURE_BYTES = 256 * 1024 * 1024;

export interface AttachmentSource {
  store: Store;
  folder: string;
  /** Where uploads are written for an agent that takes them only as files. */
  filesFolder: string;
  can: Abilities;
  /** How many pictures the prompt has. */
  pictures: number;
}

/** An attachment in the richest form that the agent takes. Every agent takes text and links. */
export async function attachmentBlocks(attachment: Attachment, source: AttachmentSource): Promise<ContentBlock[]> {
  const { blobId } = attachment;
  if (!blobId) return mentionBlocks(attachment, source);
  const bytes = Buffer.from((await source.store.blob(blobId)) ?? []);
  return source.can.image && isPicture(attachment)
    ? uploadedPictureBlocks(attachment, bytes, source)
    : [await uploadBlock(attachment, bytes, source)];
}

/** A Markdown link to an upload, as a file. */
export async function uploadLink(attachment: Attachment, blobId: string, source: AttachmentSource): Promise<string> {
  const { name } = attachment;
  const bytes = (await source.store.blob(blobId)) ?? new Uint8Array();
  const picture = isPicture(attachment) ? await fitPicture(bytes, 1).catch(() => undefined) : undefined;
  const file = picture?.changed
    ? await writeUpload(`${name}.${basename(picture.mimeType)}`, picture.bytes, source)
    : await writeUpload(name, bytes, source);
  return `[${name.replace(/[[\]\p{Cc}]/gu, '_')}](${pathToFileURL(file).href})`;
}

async function uploadBlock(
  { kind, name, mimeType = 'application/octet-stream', size }: Attachment,
  bytes: Buffer,
  source: AttachmentSource,
): Promise<ContentBlock> {
  const { can } = source;
  if (kind === 'audio' && can.audio) return { type: kind, mimeType, data: bytes.toString('base64') };
  // Some agents use no more of an embedded resource than its URI, so that is always a real file.
  const uri = pathToFileURL(await writeUpload(name, bytes, source)).href;
  if (!can.embeddedContext || bytes.length > MAX_EMBEDDED_BYTES)
    return { type: 'resource_link', uri, name, mimeType, size };
  const text = kind === 'text' ? decodeText(bytes)?.text : undefined;
  return {
    type: 'resource',
    resource: text === undefined ? { uri, mimeType, blob: bytes.toString('base64') } : { uri, text },
  };
}

async function uploadedPictureBlocks(
  { kind, name }: Attachment,
  bytes: Buffer,
  source: AttachmentSource,
): Promise<ContentBlock[]> {
  const picture = await fitPicture(bytes, source.pictures).catch((error: unknown) => messageOf(error));
  if (typeof picture === 'string') return [unreadable(await writeUpload(name, bytes, source), picture)];
  if (kind === 'image') return [imageBlock(picture)];
  // An icon or a scan may be attached to be worked on, and not only to be looked at.
  const file = await writeUpload(name, bytes, source);
  return [imageBlock(picture), { type: 'text', text: `\n\n(That picture is a copy of ${file}.)` }];
}

async function mentionBlocks({ name, uri = '', size }: Attachment, source: AttachmentSource): Promise<ContentBlock[]> {
  const { can, folder } = source;
  const link: ContentBlock = { type: 'resource_link', uri, name, size };
  if (size === undefined) return [link];
  try {
    const path = await realLocation(folder, fileURLToPath(uri));
    // A link in the project may lead to a file that the user never meant to send.
    if (!isWithin(folder, path)) return [link];
    if (can.image && isPicture({ name })) return [(await mentionedPicture(path, size, source)) ?? link];
    const file = can.embeddedContext && size <= MAX_EMBEDDED_BYTES ? await readTextFile(path) : undefined;
    return [file ? { type: 'resource', resource: { uri, text: file.text } } : link];
  } catch {
    return [link];
  }
}

/** Undefined if a link will do. Some agents pass a linked picture to their model as it is, with the type of its name. */
async function mentionedPicture(
  path: string,
  size: number,
  { pictures }: AttachmentSource,
): Promise<ContentBlock | undefined> {
  if (size > MAX_MENTIONED_PICTURE_BYTES) return unreadable(path, 'it is too large');
  const picture = await fitPicture(await readFile(path), pictures).catch((error: unknown) => messageOf(error));
  if (typeof picture === 'string') return unreadable(path, picture);
  const typeOfName = `image/${extname(path).slice(1).toLowerCase().replace('jpg', 'jpeg')}`;
  return picture.changed || picture.mimeType !== typeOfName ? imageBlock(picture) : undefined;
}

function imageBlock({ bytes, mimeType }: Picture): ContentBlock {
  return { type: 'image', mimeType, data: Buffer.from(bytes).toString('base64') };
}

function unreadable(path: string, reason: string): ContentBlock {
  return { type: 'text', text: `\n\n(The file ${path} can’t be shown as a picture: ${reason.slice(0, 200)})` };
}

async function writeUpload(name: string, bytes: Uint8Array, { filesFolder }: AttachmentSource): Promise<string> {
  const folder = join(filesFolder, blobIdOf(bytes).slice(0, 12));
  const file = join(folder, name.replace(/[^\p{L}\p{N}._ -]|^\.+$/gu, '_').slice(-60));
  await mkdir(folder, { recursive: true });
  await writeFile(file, bytes);
  return file;
}
