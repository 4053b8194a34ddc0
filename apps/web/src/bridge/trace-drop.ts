/** Room for the first few lines' beginnings, also behind a long one. */
const SNIFFED_BYTES = 64 * 1024;

/** The file, if what was dropped is one trace. Anything else is an attachment. */
export async function droppedTrace(files: readonly File[]): Promise<File | undefined> {
  const [file, other] = files;
  if (!file || other || !/\.(jsonl|ndjson)$/i.test(file.name)) return undefined;
  const start = await file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => '');
  // Without its zero bytes, this much of UTF-16 reads as ASCII.
  return /"from"\s*:\s*"(agent|client|stderr)"/.test(start.replaceAll('\0', '')) ? file : undefined;
}
