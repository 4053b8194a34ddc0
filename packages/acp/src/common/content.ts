import type { Attachment } from '@flybridge/protocol';
import * as z from 'zod';
import { maybe, shortText } from './lenient.ts';

/** A link may be a whole `data:` URL, and only its start is of use to a reader. */
const label = maybe(shortText(2_000));

export const contentBlock = z.discriminatedUnion('type', [
  z.object({ type: z.literal('text'), text: z.string() }),
  z.object({ type: z.literal(['image', 'audio']), data: z.string().catch(''), mimeType: label, uri: label }),
  z.object({
    type: z.literal('resource_link'),
    uri: shortText(2_000),
    name: label,
    title: label,
    description: label,
    mimeType: label,
    size: maybe(z.number()),
  }),
  z.object({
    type: z.literal('resource'),
    resource: z.object({ uri: shortText(2_000), mimeType: label, text: maybe(z.string()), blob: maybe(z.string()) }),
  }),
]);
export type Content = z.infer<typeof contentBlock>;

/** A block as text, or as an attachment whose bytes have been handed to `keepBlob`. */
export function keepContent(block: Content, keepBlob: (bytes: Uint8Array) => string): string | Attachment {
  const kept = (bytes: Buffer): Pick<Attachment, 'blobId' | 'size'> => ({
    blobId: keepBlob(bytes),
    size: bytes.length,
  });
  switch (block.type) {
    case 'text':
      return block.text;
    case 'resource_link': {
      const { uri, name, title, description, mimeType, size } = block;
      return { kind: 'link', name: title ?? name ?? nameIn(uri), description, uri, mimeType, size };
    }
    case 'resource': {
      const { uri, mimeType, text, blob = '' } = block.resource;
      const media = /^(image|audio)\//.exec(mimeType ?? '')?.[1] as 'image' | 'audio' | undefined;
      const kind = text === undefined ? (media ?? 'file') : 'text';
      return {
        kind,
        name: nameIn(uri),
        uri,
        mimeType,
        ...kept(text === undefined ? Buffer.from(blob, 'base64') : Buffer.from(text)),
      };
    }
    default: {
      const { type, data, mimeType, uri } = block;
      const name = uri && !uri.startsWith('data:') ? nameIn(uri) : type;
      // An image that comes only as a URL is never fetched.
      return data
        ? { kind: type, name, mimeType, ...kept(Buffer.from(data, 'base64')) }
        : { kind: 'link', name, mimeType, uri };
    }
  }
}

function nameIn(uri: string): string {
  const name =
    uri
      .replace(/[?#].*/s, '')
      .split('/')
      .findLast(Boolean) ?? uri;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
