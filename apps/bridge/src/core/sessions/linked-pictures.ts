import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Transcript } from '@flybridge/acp';
import type { Attachment, EntryId, ToolContent } from '@flybridge/protocol';
import { Serial } from '../../platform/serial.ts';
import { readPicture } from '../files/read-picture.ts';

/** A search can link to hundreds of images. A call that is about pictures has a few. */
const MAX_PICTURES_IN_CALL = 4;
const LOCAL_PICTURE = /^(?!(?!file:)[a-z][\w+.-]+:).+\.(png|jpe?g|gif|webp)$/i;

/** What is needed to read the files that an agent’s calls name. */
export interface CallFiles {
  transcript: Transcript;
  folders(): [string, ...string[]];
  /** Whether a rule forbids the agent to read the file. */
  isDenied(path: string, realPath: string): Promise<boolean>;
}

/** Until `signal` aborts, puts the picture itself in place of a completed call's link to one. Any other link stays a link. */
export function showLinkedPictures({ transcript, folders, isDenied }: CallFiles, signal: AbortSignal): void {
  const { calls } = transcript;
  const tried = new WeakSet<Attachment>();
  const reads = new Serial();

  const show = async (id: EntryId, link: Attachment): Promise<void> => {
    const { uri = '' } = link;
    const path = /^file:/i.test(uri) ? fileURLToPath(uri) : uri;
    const picture = signal.aborted ? undefined : await readPicture(folders(), path);
    if (!picture || (await isDenied(path, picture.realPath)) || signal.aborted) return;
    const content = calls.peek(id)?.body.content ?? [];
    const at = content.findIndex((item) => attachmentOf(item) === link);
    if (at === -1) return;
    const { bytes, mimeType } = picture;
    const blobId = transcript.keepBlob(bytes);
    const attachment: Attachment = { kind: 'image', name: basename(path), uri, mimeType, size: bytes.length, blobId };
    calls.patch(id, { content: content.with(at, { type: 'attachment', attachment }) });
  };

  calls.watchAll(({ id, status, body }) => {
    if (status !== 'completed') return;
    const pictures = body.content
      .flatMap((item) => attachmentOf(item) ?? [])
      .filter(({ uri = '' }) => LOCAL_PICTURE.test(uri));
    for (const link of pictures.slice(0, MAX_PICTURES_IN_CALL)) {
      if (link.kind !== 'link' || tried.has(link)) continue;
      tried.add(link);
      // A file that can't be read stays a link.
      reads.run(() => show(id, link)).catch(() => {});
    }
  }, signal);
}

function attachmentOf(item: ToolContent): Attachment | undefined {
  return item.type === 'attachment' ? item.attachment : undefined;
}
