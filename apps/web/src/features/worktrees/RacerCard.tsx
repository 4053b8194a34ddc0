import type { LiveSession } from '@flybridge/client';
import { countOf, isBusy, type SessionState } from '@flybridge/protocol';
import { Check, LoaderCircle } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { useNow } from '../../bridge/clock.ts';
import { useSession, useStatus } from '../../bridge/live-hooks.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { formatCost } from '../../ui/cost.ts';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { shortenPaths } from '../../ui/paths.ts';
import { STATUS, StatusIcon } from '../../ui/StatusIcon.tsx';
import { formatElapsed } from '../../ui/time.ts';
import { CheckOutput, CheckResult } from './CheckResult.tsx';
import { RestoreButton } from './RestoreButton.tsx';
import { type Racer, useDifferences } from './use-race.ts';
import { useApply, useRestoreWorktree, useWorktreeStatus } from './use-worktree.ts';

/** Enough of the last message to fill its lines. */
const LAST_WORDS = 300;

interface RacerProps {
  live: LiveSession;
  name: string;
  others: readonly Racer[];
  /** Its diff is the one that is shown. */
  selected: boolean;
  onSelect(): void;
}

export function RacerCard({ live, name, others, selected, onSelect }: RacerProps): ReactElement {
  const socket = useSocket();
  const session = useSession(live);
  const status = useStatus(live);
  const error = useSelected(live.state, (state) => state.refused?.refusal ?? state.error);
  const words = useSelected(live.state, ({ view }) => {
    // While it works, its latest call tells more than its last words. Afterwards the latest call is the check.
    const isWorking = view?.session.phase.name === 'working';
    const last = view?.entries.findLast((entry) =>
      entry.kind === 'message'
        ? entry.role === 'agent'
        : entry.kind === 'marker' || (isWorking && entry.kind === 'tool'),
    );
    const text = (last?.kind === 'tool' ? last.title : last && 'text' in last ? last.text : '') ?? '';
    return shortenPaths(view?.session.folder ?? '', text.slice(0, LAST_WORDS)).replace(/[*#`]/g, '');
  });
  const onDisk = useWorktreeStatus(live.id, session, { brief: true });
  const { data: worktree, error: notRead } = onDisk;
  const { data: changed, error: notCompared } = useDifferences(worktree?.exists ? session : undefined, undefined);
  const apply = useApply(live.id);
  const restore = useRestoreWorktree(live.id);
  const [taken, setTaken] = useState<Racer[]>([]);
  const take = async (): Promise<void> => {
    const statuses = await Promise.all(
      others.map(({ live: { id } }) =>
        socket.request('worktree.status', { sessionId: id, brief: true }).catch(() => undefined),
      ),
    );
    const earlier = others.filter((_, at) => statuses[at]?.applied);
    setTaken(earlier);
    if (earlier.length === 0) apply.command.mutate({});
  };
  const goOn = (undone: Racer[]): void => {
    setTaken([]);
    apply.command.mutate({ insteadOf: undone.map((racer) => racer.live.id) });
  };
  const [showsOutput, setShowsOutput] = useState(false);
  const { check, usage, phase } = session ?? {};
  const busy = !session || session.draft || isBusy(session);
  const applied = worktree?.applied;
  const problem =
    (apply.command.error ?? restore.error ?? notRead ?? notCompared)?.message ??
    error ??
    (phase?.name === 'failed' ? phase.failure.message : undefined);
  return (
    <section className="racer" aria-label={name} data-selected={selected || undefined} data-state={status}>
      <header>
        <h2 className="clip">
          <Link href={`/sessions/${live.id}`} title={`Open the session of ${name}`}>
            {name}
          </Link>
        </h2>
        <span className="racer-status" role="status">
          <StatusIcon status={status} />
          {status === 'idle' ? 'Done' : STATUS[status].word}
        </span>
      </header>
      <dl>
        <dt>Time</dt>
        <dd>{session ? <Time session={session} /> : '–'}</dd>
        <dt>Cost</dt>
        <dd>
          {usage?.cost ? (
            formatCost(usage.cost)
          ) : usage ? (
            `${usage.used.toLocaleString('en')} tokens`
          ) : (
            <span className="soft">Not reported</span>
          )}
        </dd>
        <dt>Changes</dt>
        <dd>
          {worktree?.exists === false ? (
            <span className="soft">Removed</span>
          ) : (
            <button type="button" className="racer-link" aria-pressed={selected} onClick={onSelect}>
              {changed ? countOf(changed.files, 'file') : '–'}{' '}
              {changed && changed.files > 0 && <LineCountBadge {...changed} />}
            </button>
          )}
        </dd>
        <dt>Check</dt>
        <dd>
          {check ? (
            <button type="button" className="racer-link" onClick={() => setShowsOutput(true)}>
              <CheckResult check={check} status={onDisk} />
            </button>
          ) : (
            <span className="soft">Not run</span>
          )}
        </dd>
      </dl>
      {problem ? (
        <p className="problem" role="alert">
          {problem}
        </p>
      ) : (
        <p className="racer-words">{words}</p>
      )}
      <footer>
        {worktree?.isApplied ? (
          <span className="check-result" data-result="passed">
            <Check />
            Applied
          </span>
        ) : (
          applied && <span className="check-result soft">Partly applied</span>
        )}
        {applied && (
          <Button disabled={apply.command.isPending} onClick={() => apply.command.mutate({ undo: applied.id })}>
            Undo
          </Button>
        )}
        {busy && !error && <Button onClick={() => live.cancel()}>Stop</Button>}
        {worktree?.canRestore && <RestoreButton restore={restore} />}
        {!busy && worktree && !worktree.isApplied && (worktree.exists || worktree.pending.files > 0) && (
          <Button
            look={selected ? 'primary' : 'plain'}
            disabled={worktree.pending.files === 0 || apply.command.isPending}
            onClick={take}
          >
            {apply.command.isPending && <LoaderCircle className="spin" />}
            Take this one
          </Button>
        )}
      </footer>
      {apply.dialog}
      {taken.length > 0 && (
        <Modal title="Another racer has been taken" onClose={() => setTaken([])}>
          <p>The work of {taken.map((racer) => racer.name).join(' and ')} is in the main checkout already.</p>
          <FormFooter>
            <Button onClick={() => goOn([])}>Add to it</Button>
            <Button look="primary" onClick={() => goOn(taken)}>
              Replace it
            </Button>
          </FormFooter>
        </Modal>
      )}
      {showsOutput && check && (
        <Modal wide title={`Check of ${name}`} onClose={() => setShowsOutput(false)}>
          <p className="wraps">
            <code>{session?.worktree?.check}</code> <CheckResult check={check} status={onDisk} />
          </p>
          <CheckOutput sessionId={live.id} check={check} />
        </Modal>
      )}
    </section>
  );
}

function Time({ session: { workedMs, phase } }: { session: SessionState }): string {
  const now = useNow(1_000);
  return formatElapsed(workedMs + (phase.name === 'working' ? now - phase.since : 0));
}
