import { type Params, Refusal, type TextFormat } from '@flybridge/protocol';
import { encodeText } from '../../platform/files/text-encoding.ts';
import { createFile, replaceFile } from '../../platform/files/write-file.ts';
import { MAX_SHOWN_BYTES } from './file-content.ts';
import { restoreLineEnds, withLineFeeds } from './line-ends.ts';
import { atLocation } from './locate.ts';
import { readAt, versionOf } from './read-file.ts';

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
    await (version === null ? createFile(location, bytes) : replaceFile(location, bytes));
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
