import { imageTypeOf } from './file-content.ts';
import { atLocation } from './locate.ts';
import { readInside } from './read-inside.ts';
import { statsAt } from './stat-file.ts';

/** Room for a screenshot of a large display. Each picture is kept in the store. */
export const MAX_PICTURE_BYTES = 10 * 1024 * 1024;

/** A file's first bytes, read as Latin-1, tell its type. SVG is left out, since it can carry scripts. */
const SIGNATURES: [string, RegExp][] = [
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
];

export interface Picture {
  bytes: Buffer;
  mimeType: string;
  realPath: string;
}

/** Undefined unless the path really leads to an image of a fair size, inside one of the folders. Throws if it can't be read. */
export async function readPicture(folders: [string, ...string[]], path: string): Promise<Picture | undefined> {
  const file = await readInside(folders, path, MAX_PICTURE_BYTES);
  const start = file?.bytes.toString('latin1', 0, 12) ?? '';
  const mimeType = SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
  return file && mimeType ? { ...file, mimeType } : undefined;
}

/** A picture that an answer names. The page shows it as an image, in which an SVG's scripts don't run. */
export function pictureBytes(folder: string, path: string): Promise<Uint8Array> {
  return atLocation(folder, path, 'open', async (location) => {
    const stats = await statsAt(location);
    if (!stats.isFile() || !(imageTypeOf(location) || /\.svg$/i.test(location))) throw new Error('it is not a picture');
    const file = await readInside([folder], location, MAX_PICTURE_BYTES);
    if (!file) throw new Error(`it is larger than the limit of ${MAX_PICTURE_BYTES / 1024 / 1024} MiB`);
    return file.bytes;
  });
}
