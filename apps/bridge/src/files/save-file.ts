import { access, constants, mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Params, Refusal, type TextFormat } from '@flybridge/protocol';
import writeFileAtomic from 'write-file-atomic';
import { codeOf } from '../errors.ts';
import { encodePath } from '../git/path-bytes.ts';
import { MAX_SHOWN_BYTES } from '../workspace/file-content.ts';
import { encodeText } from '../workspace/text-encoding.ts';
import { restoreLineEnds, withLineFeeds } from './line-ends.ts';
import { atLocation } from './locate.ts';
import { readAt, versionOf } from './read-file.ts';
import { statsAt } from './stat-file.ts';

/** No second file can be made beside it or moved over it, though the file itself may be writable. */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EBUSY', 'ENAMETOOLONG'];

/** Writes the text if the disk still has the version that was edited, and returns the new version. */
export function saveFile(
  folder: string,
  { path, version, text, format }: Omit<Params<'file.save'>, 'sessionId'>,
  wrote: (file: string) => void,
): Promise<string> {
  return atLocation(folder, path, 'save', async (location) => {
    const { file, exactText = '' } = await readAt(location);
    if (file.version !== version)
      throw new Refusal('conflict', `${path} has changed on disk, so it was not saved. Compare the two versions.`);
    if (file.body.kind === 'folder' || file.body.kind === 'special') throw new Error('it is not a regular file');
    const bytes = encode(restoreLineEnds(withLineFeeds(text), exactText, format.crlf ? '\r\n' : '\n'), format);
    if (bytes.length > MAX_SHOWN_BYTES)
      throw new Error(`it would be larger than the limit of ${MAX_SHOWN_BYTES / 1024 / 1024} MiB. Shorten it`);
    const saved = versionOf(bytes);
    if (saved === version) return saved;
    await (version === null ? create(location, bytes) : replace(location, bytes));
    wrote(location);
    return saved;
  });
}

function encode(text: string, format: TextFormat): Buffer {
  const foreign = format.encoding === 'latin1' && /[^\0-\xff]/u.exec(text);
  // The mark is put on here, because the text may begin with a second one.
  if (!foreign) return encodeText(format.bom ? `\ufeff${text}` : text, { ...format, crlf: false });
  const line = withLineFeeds(text.slice(0, foreign.index)).split('\n').length;
  throw new Error(
    `its encoding, Latin-1, has no "${foreign[0]}" (line ${line}). Remove that character, or save the file as UTF-8`,
  );
}

async function create(location: string, bytes: Buffer): Promise<void> {
  await mkdir(encodePath(dirname(location)), { recursive: true });
  await writeFile(encodePath(location), bytes, { flag: 'wx' });
}

/** Keeps the mode and the owner. */
async function replace(location: string, bytes: Buffer): Promise<void> {
  const target = encodePath(location);
  await access(target, constants.W_OK);
  // Replacing can't leave half a file behind, but would part it from its other hard links, and takes only UTF-8 names.
  if ((await statsAt(location)).nlink > 1 || target.toString() !== location) return writeFile(target, bytes);
  await writeFileAtomic(location, bytes).catch((error: unknown) => {
    if (!CANNOT_REPLACE.includes(codeOf(error) ?? '')) throw error;
    return writeFile(target, bytes);
  });
}
