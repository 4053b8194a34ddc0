import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Attachment, type Params, Refusal } from '@flybridge/protocol';
import { isWithin } from '../../../platform/files/confinement.ts';
import { decodeText } from '../../../platform/files/text-encoding.ts';
import type { Store } from '../../../store/store.ts';

/** The types of image that models take. Any other, SVG among them, is sent as a file. */
const IMAGE = /^image\/(png|jpeg|gif|webp)$/;

/** A prompt's uploads and mentions, as the conversation keeps them. A mention of something that isn't there is only text. */
export async function promptAttachments(
  store: Store,
  folder: string,
  { uploads = [], mentions = [] }: Pick<Params<'session.prompt'>, 'uploads' | 'mentions'>,
): Promise<Attachment[]> {
  const attachments: Attachment[] = [];
  for (const { blobId, name, mimeType } of uploads) {
    const bytes = await store.blob(blobId);
    if (!bytes) throw new Refusal('not-found', `${name} is no longer on the bridge. Attach it again.`);
    const media = IMAGE.test(mimeType) ? 'image' : mimeType.startsWith('audio/') && 'audio';
    const kind = media || (isText(bytes) ? 'text' : 'file');
    attachments.push({ kind, name, mimeType: mimeType || undefined, blobId, size: bytes.length });
  }
  for (const name of new Set(mentions)) {
    const path = resolve(folder, name);
    const stats = isWithin(folder, path) ? await stat(path).catch(() => undefined) : undefined;
    if (stats)
      attachments.push({
        kind: 'link',
        name,
        uri: pathToFileURL(path).href,
        size: stats.isFile() ? stats.size : undefined,
      });
  }
  return attachments;
}

/** Any bytes can be read as Latin-1, so there it takes the absence of control characters too. A PDF may lack even those. */
function isText(bytes: Uint8Array): boolean {
  const decoded = decodeText(Buffer.from(bytes));
  return (
    decoded !== undefined &&
    !decoded.text.startsWith('%PDF-') &&
    (decoded.format.encoding !== 'latin1' || !/[^\t\n\r\f\x20-\xff]/.test(decoded.text))
  );
}
