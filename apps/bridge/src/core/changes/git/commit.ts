import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type ChosenFile,
  type CommitOutcome,
  differenceId,
  isPlainFile,
  isStored,
  type Known,
  type Params,
  Refusal,
  sameVersion,
  type UncommittedFile,
} from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { type Git, lineOf } from '../../../platform/git/git.ts';
import { diffTrees } from '../../../platform/git/trees.ts';
import { refuseDuringTurn } from '../../journal/at-rest.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { hunksBetween, sameHunk, withHunks } from '../review/hunks.ts';
import type { WorktreeContext } from '../worktrees/context.ts';
import { commitOf } from '../worktrees/repository.ts';
import { catchUpIndex } from './catch-up-index.ts';
import type { Checkout, GitSession } from './checkout.ts';
import { planCommit } from './commit-plan.ts';
import { withCommitNote } from './interrupted-commit.ts';
import { type Committed, markReviewed } from './mark-reviewed.ts';
import { gitPath, stageFromDisk, stageVersions, withScratchIndex } from './scratch-index.ts';
import { conflictsIn, requireHead } from './status.ts';

/**
 * Commits the chosen files and hunks with the user's own `git commit`, so their hooks, identity and signing apply. Like
 * `git commit --only`, it works on an index of its own: what else is staged stays staged, and a refusal changes nothing.
 */
export async function commit(
  context: WorktreeContext,
  session: GitSession,
  checkout: Checkout,
  params: Params<'git.commit'>,
): Promise<CommitOutcome> {
  const { root, git: repository } = checkout;
  const { store } = session.review;
  refuseDuringTurn(session.state);
  const { head } = await requireHead(repository, params);
  const lock = `${await gitPath(checkout, 'index')}.lock`;
  if (existsSync(lock))
    throw new Refusal('conflict', `Another git command is using this repository. If none is running, delete ${lock}.`);
  const [conflict] = await conflictsIn(repository);
  if (conflict) throw new Refusal('conflict', `${conflict} has a conflict. Resolve it and stage the file first.`);

  return store.use(async () => {
    const listed = new Map((await planCommit(context, session, checkout)).files.map((file) => [file.path, file]));
    const chosen: Committed[] = [];
    for (const file of params.files) chosen.push(await resolveChoice(store, listed.get(file.path), file));

    const outcome = await context.reviews.edit(root, (wrote) =>
      withCommitNote(checkout, head, () => runCommit(session, checkout, params, chosen, wrote)),
    );
    if ('commit' in outcome) {
      await markReviewed(context.reviews, session.review, root, chosen, outcome.commit);
      return outcome;
    }
    // Some hooks format the files and then refuse, so that the user commits again.
    const now = new Map((await planCommit(context, session, checkout)).files.map((file) => [file.path, file.after]));
    const isRewritten = ({ path, part, after }: Committed): boolean =>
      part === 'whole' && now.has(path) && !sameVersion(now.get(path) ?? null, after);
    return { ...outcome, rewritten: chosen.filter(isRewritten).map(({ path }) => path) };
  });
}

function runCommit(
  { gitTerminal, review: { store } }: GitSession,
  checkout: Checkout,
  params: Params<'git.commit'>,
  chosen: readonly Committed[],
  wrote: (file: string) => void,
): Promise<Extract<CommitOutcome, { commit: string }> | { refused: string }> {
  const { root, git: repository } = checkout;
  const { head, message } = params;
  return withScratchIndex(checkout, { head, objects: 'repository' }, async (index) => {
    await stage(index.git, store, chosen);
    const staged = await lineOf(index.git(['write-tree']));
    const messageFile = join(index.folder, 'message');
    await writeFile(messageFile, `${message}\n`);
    // A commit of somebody else's meanwhile would be undone by this index.
    await requireHead(repository, params);
    const result = await gitTerminal
      .run('The commit', root, ['commit', '--quiet', `--file=${messageFile}`], index.env)
      .catch((error: unknown) => ({ ok: false, output: messageOf(error) }));
    // The branch tells, since a post-commit hook can be cancelled after the commit has been made.
    const made = await commitOf(repository, 'HEAD');
    if (!made || made === head || !(result.ok || (await isMadeFrom(index.git, made, head))))
      return { refused: result.output || 'A hook refused the commit, and gave no reason.' };
    // What a hook has rewritten is no agent's work.
    for (const { path } of await diffTrees(repository, staged, made)) wrote(join(root, path));
    const whole = new Set(chosen.flatMap(({ path, part }) => (part === 'whole' ? path : [])));
    const warning = await catchUpIndex(repository, store, { from: head, to: made, whole }).then(
      () => null,
      (error: unknown) =>
        `The index still has the earlier versions of the committed files. Run “git reset” on them. ${messageOf(error)}`,
    );
    return { commit: await lineOf(repository(['rev-parse', '--short', made])), warning };
  });
}

/** Whether the commit is of this index, and not one that the user made in a terminal while the hooks ran. */
async function isMadeFrom(index: Git, made: string, parent: string | null): Promise<boolean> {
  if (((await commitOf(index, `${made}^`)) ?? null) !== parent) return false;
  return (await lineOf(index(['write-tree']))) === (await lineOf(index(['rev-parse', `${made}^{tree}`])));
}

/** What is to be committed of a file. It is refused unless that is still what the page showed. */
async function resolveChoice(
  store: ObjectStore,
  file: UncommittedFile | undefined,
  { path, ownOnly, hunks, ...seen }: ChosenFile,
): Promise<Committed> {
  const after = ownOnly ? file?.own?.after : file?.after;
  if (!file || after === undefined || differenceId({ ...file, after }) !== seen.differenceId)
    throw new Refusal('conflict', `${path} has changed since it was shown. Look at it again.`);
  const { before } = file;
  if (!hunks) return { path, before, after, part: sameVersion(after, file.after) ? 'whole' : 'own' };
  if (!isPlainFile(before) || !isPlainFile(after)) throw new Refusal('invalid', `${path} has no hunks to choose from.`);
  const taken = (await hunksBetween(store, before, after)).filter((one) => hunks.some((hunk) => sameHunk(one, hunk)));
  if (taken.length !== hunks.length) throw new Refusal('invalid', `${path} has no such hunk.`);
  const { oid } = await withHunks(store, { before, after }, 'before', taken);
  return { path, before, after: { oid, mode: after.mode }, part: 'hunks' };
}

async function stage(git: Git, store: ObjectStore, chosen: readonly Committed[]): Promise<void> {
  const versions = new Map<string, Known>();
  for (const { path, after, part } of chosen) {
    if (after === null) versions.set(path, null);
    if (part === 'whole' || !isStored(after)) continue;
    const input = await store.read(after.oid, path);
    const oid = await lineOf(git(['hash-object', '-w', '--no-filters', '--stdin'], { input }));
    versions.set(path, { oid, mode: after.mode });
  }
  await stageVersions(git, versions);
  await stageFromDisk(
    git,
    chosen.flatMap(({ path, part }) => (part === 'whole' && !versions.has(path) ? path : [])),
  );
}
