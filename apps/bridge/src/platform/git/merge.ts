import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Git, GitError } from './git.ts';

export interface MergeSides {
  ancestor: Buffer;
  ours: Buffer;
  theirs: Buffer;
}

export interface Merged {
  bytes: Buffer;
  clean: boolean;
}

/** Git's exit code is the number of conflicts up to this, and an error above it. */
const MOST_CONFLICTS = 127;

/**
 * Both sides' changes to a text as git merges them, or undefined if one is not text. Where they collide, the result has both,
 * between markers with the two labels.
 */
export async function mergeTexts(
  git: Git,
  scratch: string,
  sides: MergeSides,
  [ours, theirs]: [ours: string, theirs: string],
): Promise<Merged | undefined> {
  if (Object.values(sides).some((bytes: Buffer) => bytes.includes(0))) return undefined;
  const cwd = await mkdtemp(join(scratch, 'merge-'));
  try {
    await Promise.all(Object.entries(sides).map(([name, bytes]) => writeFile(join(cwd, name), bytes)));
    const labels = ['-L', ours, '-L', 'start', '-L', theirs];
    return {
      bytes: await git(['merge-file', '--stdout', ...labels, 'ours', 'ancestor', 'theirs'], { cwd }),
      clean: true,
    };
  } catch (error) {
    if (!(error instanceof GitError) || (error.exitCode ?? Number.POSITIVE_INFINITY) > MOST_CONFLICTS) throw error;
    return { bytes: error.output, clean: false };
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
