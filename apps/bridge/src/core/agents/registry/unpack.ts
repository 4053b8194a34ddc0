import { createReadStream, createWriteStream } from 'node:fs';
import { link, mkdir, open, symlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import unbzip2 from 'unbzip2-stream';
import yauzl from 'yauzl';
import { isWithin, realLocation } from '../../../platform/files/confinement.ts';
import { limited } from './download.ts';

/** Ten times the largest agent seen. */
const MAX_UNPACKED_BYTES = 4 * 1024 * 1024 * 1024;
const MAX_ITEMS = 500_000;
const [TYPE_BITS, SYMLINK_BITS] = [0o170000, 0o120000];

type Item = { path: string } & (
  | { type: 'folder' }
  | { type: 'file'; executable: boolean; size: number; content: AsyncIterable<Uint8Array> }
  | { type: 'symlink' | 'hardlink'; target: string }
);

/**
 * Unpacks a zip or a tar, plain or compressed, into `folder`, which must be a real path. Anything else is taken to be the
 * program itself, and gets the name `programPath`. An item that would lead outside the folder fails the whole archive.
 */
export async function unpack(file: string, folder: string, programPath: string, signal: AbortSignal): Promise<void> {
  let [items, bytes] = [0, 0];
  const place = async (item: Item): Promise<void> => {
    signal.throwIfAborted();
    bytes += item.type === 'file' ? item.size : 0;
    if (++items > MAX_ITEMS || bytes > MAX_UNPACKED_BYTES) throw new Error('it unpacks to more than the limit');
    await placeItem(folder, item, signal);
  };
  const handle = await open(file);
  const [{ buffer: head }, { size }] = await Promise.all([
    handle.read(Buffer.alloc(512), 0, 512),
    handle.stat(),
  ]).finally(() => handle.close());
  const starts = (signature: string, at = 0): boolean => head.toString('latin1', at).startsWith(signature);

  if (starts('PK')) return readZip(file, place);
  if (starts('\x1f\x8b')) return readTar(file, [createGunzip()], place);
  if (starts('BZh')) return readTar(file, [unbzip2()], place);
  if (starts('ustar', 257)) return readTar(file, [], place);
  if (!['\x7fELF', 'MZ', '#!', '\xcf\xfa\xed\xfe', '\xca\xfe\xba\xbe'].some((signature) => starts(signature))) {
    throw new Error('it is neither a program nor a zip, tar, tar.gz or tar.bz2 archive');
  }
  return place({ type: 'file', path: programPath, executable: true, size, content: createReadStream(file) });
}

/** The real location of a path from an archive or a manifest, which must be inside `folder`. */
export async function inside(folder: string, path: string, from = folder): Promise<string> {
  const location = await realLocation(from, path);
  if (!isWithin(folder, location)) throw new Error(`“${path}” leads outside the agent's folder`);
  return location;
}

async function placeItem(folder: string, item: Item, signal: AbortSignal): Promise<void> {
  // Judged on the disk as it is now, so links that the archive has already made are followed.
  const path = await inside(folder, item.path);
  await mkdir(item.type === 'folder' ? path : dirname(path), { recursive: true });
  if (item.type === 'file') {
    await pipeline(
      limited(item.content, item.size),
      createWriteStream(path, { mode: item.executable ? 0o755 : 0o644 }),
      { signal },
    );
  } else if (item.type === 'hardlink') {
    await link(await inside(folder, item.target), path);
  } else if (item.type === 'symlink') {
    await inside(folder, item.target, dirname(path));
    await symlink(item.target, path);
  }
}

function readTar(
  file: string,
  decoders: NodeJS.ReadWriteStream[],
  place: (item: Item) => Promise<void>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const source = createReadStream(file);
    let placed = Promise.resolve();
    const fail = (error: unknown): void => {
      source.destroy();
      reject(error);
    };
    const parser = new Parser({
      strict: true,
      onReadEntry(entry) {
        const item = tarItem(entry);
        // The parser goes on to the next entry only when this one has been read to its end.
        placed = placed.then(() => item && place(item)).then(() => void entry.resume());
        placed.catch(fail);
      },
    });
    parser.on('error', fail).on('end', () => placed.then(resolve, fail));
    const decoded = decoders.reduce<NodeJS.ReadableStream>(
      (input, decoder) => input.pipe(decoder.on('error', fail)),
      source.on('error', fail),
    );
    decoded.pipe(parser as unknown as NodeJS.WritableStream);
  });
}

function tarItem(entry: ReadEntry): Item | undefined {
  const { path, type, linkpath: target = '', mode = 0, size } = entry;
  if (type === 'Directory') return { type: 'folder', path };
  if (type === 'SymbolicLink' || type === 'Link')
    return { type: type === 'Link' ? 'hardlink' : 'symlink', path, target };
  // Devices and pipes are left out.
  return type.endsWith('File')
    ? { type: 'file', path, executable: (mode & 0o111) !== 0, size, content: entry }
    : undefined;
}

async function readZip(file: string, place: (item: Item) => Promise<void>): Promise<void> {
  const zip = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(file, { lazyEntries: true });
  const placeEntry = async (entry: yauzl.Entry): Promise<void> => {
    const { fileName: path, uncompressedSize: size } = entry;
    if (path.endsWith('/')) return place({ type: 'folder', path });
    const mode = entry.externalFileAttributes >>> 16;
    const content = await promisify<yauzl.Entry, import('node:stream').Readable>(zip.openReadStream.bind(zip))(entry);
    if ((mode & TYPE_BITS) === SYMLINK_BITS)
      return place({ type: 'symlink', path, target: await text(limited(content, 4096)) });
    return place({ type: 'file', path, executable: (mode & 0o111) !== 0, size, content });
  };
  await new Promise((resolve, reject) => {
    zip.on('entry', (entry) => placeEntry(entry).then(() => zip.readEntry(), reject));
    zip.on('end', resolve).on('error', reject).readEntry();
  }).finally(() => zip.close());
}
