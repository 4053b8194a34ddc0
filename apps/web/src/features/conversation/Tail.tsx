import type { LiveSession } from '@flybridge/client';
import type { Phase } from '@flybridge/protocol';
import { LoaderCircle } from 'lucide-react';
import { type ReactElement, Suspense } from 'react';
import { useNow } from '../../bridge/clock.ts';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useOnline, useSession } from '../../bridge/live-hooks.ts';
import { useWhenBack } from '../../bridge/machine-scope.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { canOnlyWatch } from '../../bridge/watching.ts';
import { formatElapsed } from '../../ui/time.ts';
import { WithdrawButtons } from '../../workbench/WithdrawButtons.tsx';
import { canContinue } from './cut-off.ts';

const ContinueButton = lazyPart(() => import('./ContinueButton.tsx'));

/** What stands below the last entry: a prompt on its way, and what the agent is doing. */
export function Tail({ live }: { live: LiveSession }): ReactElement {
  const session = useSession(live);
  const unsent = useSelected(live.state, (state) => state.unsent);
  const unanswered = useSelected(live.state, ({ view, unsent: next }) => {
    const last = view?.entries.findLast(({ kind }) => kind !== 'turn');
    return (
      !next &&
      view?.session.phase.name === 'idle' &&
      view.session.lastPromptId !== null &&
      last?.kind === 'message' &&
      last.role === 'user'
    );
  });
  const online = useOnline();
  const whenBack = useWhenBack();
  const busy =
    session && !session.draft && session.questions.length === 0 && 'since' in session.phase ? session.phase : undefined;
  return (
    <div className="tail">
      {unsent && (
        <div className="message" data-role="user">
          <p className="prompt">{unsent.text || unsent.uploads.map(({ name }) => name).join(', ')}</p>
        </div>
      )}
      {unsent && !online && (
        <p className="activity">
          Not sent yet. It will go {whenBack}.
          <WithdrawButtons live={live} prompt={unsent} />
        </p>
      )}
      {unanswered && <p className="activity">The agent ended its turn without an answer.</p>}
      <Suspense>
        {session && !unsent && canContinue(session) && !canOnlyWatch(live.id) && <ContinueButton live={live} />}
      </Suspense>
      {busy && online && <Activity phase={busy} agentName={session?.agentName ?? ''} />}
    </div>
  );
}

function Activity({ phase, agentName }: { phase: Extract<Phase, { since: number }>; agentName: string }): ReactElement {
  const now = useNow(1_000);
  const doing = phase.name === 'starting' ? `Starting ${agentName}` : phase.stoppingSince ? 'Stopping' : 'Working';
  return (
    <p className="activity">
      <LoaderCircle className="spin" />
      {doing} · {formatElapsed(now - phase.since)}
    </p>
  );
}
