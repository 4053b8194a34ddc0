import { type FileDifference, inFence, isKnown, isPrompt } from '@flybridge/protocol';
import { flatTrees } from '../../../platform/git/trees.ts';
import type { Store } from '../../../store/store.ts';
import type { ObjectStore } from '../../changes/checkpoints/object-store.ts';
import { fenced } from '../../changes/forges/quoting.ts';
import { allEntries } from '../../journal/all-entries.ts';

/** About 30,000 and 5,000 tokens, which leaves any model room to read files. */
const MAX_DIFF_CHARACTERS = 120_000;
const MAX_TASK_CHARACTERS = 20_000;

const INSTRUCTIONS = `Review another agent’s changes for bugs, and for anything that the task asked for and they lack. You may read files. Do not change any.

End your answer with your findings, the most serious first, one a line, with the line number in the new version:

path/to/file:LINE: what is wrong, and how to fix it

If you find nothing, say so.`;

/** What a reviewer is given: the user's prompts to the author, and the diff. */
export async function reviewPrompt(
  store: Store,
  objects: ObjectStore,
  sessionId: string,
  files: readonly FileDifference[],
): Promise<string> {
  let task = '';
  for await (const entry of allEntries(store, sessionId)) {
    if (entry.kind === 'message' && entry.role === 'user' && entry.parent === undefined)
      task += (isPrompt(entry) ? '\n\n' : '') + entry.text;
    if (task.length > MAX_TASK_CHARACTERS) break;
  }
  const parts = [INSTRUCTIONS, 'The task, as the user gave it:', fenced(task, MAX_TASK_CHARACTERS), 'The changes:'];
  const [shown, leftOut]: [string[], string[]] = [[], []];
  let room = MAX_DIFF_CHARACTERS;
  for (const [file, patch] of await objects.use(() => patchesOf(objects, files))) {
    if (patch && patch.length <= room) {
      shown.push(patch);
      room -= patch.length;
    } else {
      leftOut.push(file.path);
    }
  }
  parts.push(inFence(shown.join('\n')));
  if (leftOut.length > 0)
    parts.push('These have changed too, and are too large to show:', fenced(leftOut.join('\n'), MAX_TASK_CHARACTERS));
  return parts.join('\n\n');
}

async function patchesOf(
  { git }: ObjectStore,
  files: readonly FileDifference[],
): Promise<[FileDifference, string | undefined][]> {
  const patch = (await git(['diff-tree', '-p', '--no-renames', ...(await flatTrees(git, files))])).toString();
  const sections = `\n${patch}`.split('\ndiff --git a/').slice(1);
  const byPosition = new Map(sections.map((section) => [Number.parseInt(section, 10), section]));
  return files.map((file, at) => {
    const { path, from = path, before, after } = file;
    if (!isKnown(before) || !isKnown(after)) return [file, undefined];
    const hunks = /\n(@@ [\s\S]*)/.exec(byPosition.get(at) ?? '')?.[1] ?? '(No lines differ, or it is not text.)';
    return [file, `--- ${before ? from : '/dev/null'}\n+++ ${after ? path : '/dev/null'}\n${hunks.trimEnd()}`];
  });
}
