import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import {
  type FileDifference,
  isBusy,
  isPlainFile,
  newSessionState,
  type OpinionFinding,
  type Params,
  Refusal,
  type SessionState,
} from '@flybridge/protocol';
import { isWithin } from '../../../platform/files/confinement.ts';
import { newId } from '../../../platform/ids.ts';
import { readFromDisk } from '../../changes/checkpoints/disk.ts';
import { fromFolder, requireCheckout } from '../../changes/git/checkout.ts';
import { gitDifferences } from '../../changes/git/differences.ts';
import { GitIgnores, personalIgnores } from '../../files/git-ignores.ts';
import { refuseDuringTurn } from '../../journal/at-rest.ts';
import type { SessionContext } from '../context.ts';
import type { Session } from '../session.ts';
import type { Sessions } from '../sessions.ts';
import { submitPrompt } from '../submit-prompt.ts';
import { findingsIn } from './findings.ts';
import { lastAnswer } from './last-answer.ts';
import { reviewPrompt } from './review-prompt.ts';

/** More than anyone sends to an author at once. The rest are in the reviewer's conversation. */
const MAX_FINDINGS = 50;
const MAX_QUOTED_CHARACTERS = 2_000;

/** Starts a reviewer in the author's folder. It is an ordinary session, so its requests, rules and usage work as usual. */
export async function askForOpinion(
  context: SessionContext,
  sessions: Sessions,
  author: Session,
  { agentId, view }: Params<'opinion.ask'>,
): Promise<void> {
  refuseDuringTurn(author.state);
  const { id: authorId, folder, scratch, worktree, title } = author.state;
  const agent = await context.agents.get(agentId);
  if (!agent) throw new Refusal('not-found', `There is no agent with the id “${agentId}”.`);
  if (agent.sample && !scratch) throw new Refusal('invalid', `${agent.name} works only in its own sample project.`);
  const files = await filesToReview(context, author, view);
  if (files.length === 0) throw new Refusal('conflict', 'There are no changes to review.');
  const text = await reviewPrompt(context.store, author.review.store, authorId, files);

  const state: SessionState = {
    ...newSessionState({ id: newId(), agentId, agentName: agent.name, folder, updatedAt: Date.now() }),
    draft: false,
    scratch,
    worktree: worktree && { ...worktree, raceId: null },
    title: `Review: ${title ?? 'Untitled session'}`,
    renamed: true,
  };
  await sessions.adopt(state, async () => {
    // The worktree's start is pinned by the sessions that use it.
    if (worktree) await author.review.store.sharePins(`sessions/${authorId}`, `sessions/${state.id}`);
    return state;
  });
  await sessions.command(state.id, (reviewer) => submitPrompt(context, reviewer, newId(), { text }));
  author.journal.patch({ opinion: { sessionId: state.id, agentName: agent.name, findings: null } });
}

/** Ignored files, such as `.env`, are followed in the session's list, but are not handed to another agent's provider. */
async function filesToReview(
  { closing }: SessionContext,
  author: Session,
  view: Params<'opinion.ask'>['view'],
): Promise<FileDifference[]> {
  if (view === 'session' || view === 'turn') {
    const { folder } = author.state;
    const ignores = new GitIgnores(folder, await personalIgnores(folder));
    const files: FileDifference[] = [];
    for (const file of (await author.review.list(view)).listed) if (!(await ignores.has(file.path))) files.push(file);
    return files;
  }
  const checkout = await requireCheckout(author.state, closing);
  return (await gitDifferences(author, view, closing)).map((file) => ({
    ...file,
    path: fromFolder(checkout, file.path),
    from: file.from && fromFolder(checkout, file.from),
  }));
}

/**
 * The reviewer's findings, each with the line that it is about, or null if it has not finished. No file outside the session's
 * folder is read.
 */
export async function takeFindings(
  { store }: SessionContext,
  { journal, review }: Session,
  { reviewerId, again }: Params<'opinion.take'>,
): Promise<OpinionFinding[] | null> {
  const { folder } = journal.state;
  const reviewer = (await store.session(reviewerId))?.state;
  if (!reviewer || isBusy(reviewer)) return null;
  const answer = await lastAnswer(store, reviewerId);
  const isFile = (path: string): boolean =>
    (!/\s/.test(path) && /[./][^./a-z]*[a-z]/i.test(path)) || existsSync(resolve(folder, path));
  const reported = answer.findings.length > 0 ? answer.findings : findingsIn(answer.text, isFile);
  // A review that was stopped or cut off must not pass for one that found nothing.
  if (reported.length === 0 && reviewer.lastOutcome?.kind !== 'finished') return null;
  const findings: OpinionFinding[] = [];
  for (const { path: named, line, summary, detail } of reported.slice(0, MAX_FINDINGS)) {
    const file = resolve(folder, named);
    const path = relative(folder, file).replaceAll(sep, '/');
    const code = await review.store.use(async () => {
      const version = isWithin(folder, file) ? await readFromDisk(review.store, folder, path).catch(() => null) : null;
      if (!line || !isPlainFile(version)) return undefined;
      return (await review.store.read(version.oid)).toString().split(/\r?\n/)[line - 1];
    });
    const lines: OpinionFinding['lines'] = line && code !== undefined ? [line, line] : undefined;
    const comment = [summary, detail].filter(Boolean).join('\n');
    findings.push({ path, lines, code: code?.slice(0, MAX_QUOTED_CHARACTERS) ?? '', comment });
  }
  const { opinion } = journal.state;
  if (opinion?.sessionId !== reviewerId || (opinion.findings !== null && !again)) return [];
  journal.patch({ opinion: { ...opinion, findings: findings.length } });
  return findings;
}
