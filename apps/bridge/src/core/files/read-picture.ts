import { readInside } from './read-inside.ts';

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
