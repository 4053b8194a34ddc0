import { branchWords, type Params, racerId } from '@flybridge/protocol';
import type { SessionContext } from './context.ts';
import type { Sessions } from './sessions.ts';
import { submitPrompt } from './submit-prompt.ts';

/**
 * Makes a session with a worktree for each racer, and then gives them all the prompt. Until then they are drafts, so a
 * failure leaves none behind. Every id follows from the request's, so a resend after a crash adds only what is missing.
 */
export async function startRace(
  context: SessionContext,
  sessions: Sessions,
  requestId: string,
  { race: { raceId, folder, worktree, racers }, ...prompt }: Params<'race.start'>,
): Promise<void> {
  const held = new AbortController();
  try {
    const drafts = [];
    for (const [position, racer] of racers.entries()) {
      const agentName = (await context.agents.get(racer.agentId))?.name ?? racer.agentId;
      const name = branchWords(`${agentName} ${prompt.text}`);
      const draft = { ...racer, folder, worktree: { ...worktree, raceId, name } };
      drafts.push(await sessions.hold(racerId(raceId, position), held.signal, draft, { isShown: true }));
    }
    await Promise.all(
      drafts.map(async (session, position) => {
        await submitPrompt(context, session, position === 0 ? requestId : `${requestId}${position}`, prompt);
        await session.journal.stored();
      }),
    );
  } finally {
    held.abort();
  }
}
