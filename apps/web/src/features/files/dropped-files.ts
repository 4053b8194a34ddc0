/** Each is a request, and a checkpoint during a turn. More belong in an archive. */
const MAX_FILES = 1_000;

export interface NamedFile {
  /** With the folders above it, if a folder was dropped. */
  path: string;
  file: File;
}

export function named(files: Iterable<File>): NamedFile[] {
  return [...files].map((file) => ({ path: file.name, file }));
}

/** The files of a drop, and those in its folders, without `.git`. It must be called in the drop's own turn. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<NamedFile[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return named(files);
  const found: NamedFile[] = [];
  for (const entry of entries) {
    if (entry.name === '.git') continue;
    if (entry.isDirectory) entries.push(...(await entriesIn(entry as FileSystemDirectoryEntry)));
    else {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      found.push({ path: entry.fullPath.slice(1), file });
    }
    if (found.length > MAX_FILES)
      throw new Error(`A drop can have at most ${MAX_FILES.toLocaleString('en')} files. Upload an archive instead.`);
  }
  return found;
}

async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return entries;
    entries.push(...some);
  }
}
