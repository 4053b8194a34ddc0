import { MAX_ATTACHMENTS } from '@flybridge/protocol';
import { upload } from './blobs.ts';
import type { Draft } from './drafts.ts';

/** Uploads files into a draft. A file that is still being made counts as on its way. Its composer tells of any failure. */
export function attachFiles(
  draft: Draft,
  files: Iterable<File | Promise<File>>,
  onTooMany?: (text: string) => void,
): void {
  const fail = (text: string): void => draft.uploadFailures.set([...draft.uploadFailures.value, text]);
  const attach = async (file: File): Promise<void> => {
    await upload(file).then(
      (done) => draft.change((content) => ({ ...content, uploads: [...content.uploads, done] })),
      (error: Error) => fail(`${file.name} was not attached: ${error.message.replace(/\.$/, '')}.`),
    );
  };
  const all = [...files];
  if (draft.content.value.uploads.length + draft.pending.value + all.length > MAX_ATTACHMENTS) {
    (onTooMany ?? fail)(`A message can have at most ${MAX_ATTACHMENTS} attachments.`);
    return;
  }
  draft.pending.set(draft.pending.value + all.length);
  // One after another, so that they stand in the order in which they were given.
  void all.reduce(async (earlier: Promise<void>, file) => {
    await earlier;
    await Promise.resolve(file).then(attach, (error: Error) => fail(error.message));
    draft.pending.set(draft.pending.value - 1);
  }, Promise.resolve());
}
