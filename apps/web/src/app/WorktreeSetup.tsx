import type { LiveSession } from '@flybridge/client';
import { newId } from '@flybridge/client';
import {
  branchWords,
  type DraftSpec,
  RACE_SIZE,
  type RaceSpec,
  valuesOf,
  type WorktreeSpec,
} from '@flybridge/protocol';
import { Plus, X } from 'lucide-react';
import { type ReactElement, type ReactNode, type Ref, useEffect, useImperativeHandle, useState } from 'react';
import { useBridgeQuery } from '../bridge/queries.ts';
import { useClient } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { AgentPicker } from '../features/agents/AgentPicker.tsx';
import { OptionBar } from '../features/options/OptionBar.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { SelectField } from '../ui/SelectField.tsx';
import { TextField } from '../ui/TextField.tsx';
import type { Choice } from './use-choice.ts';
import '../features/worktrees/worktrees.css';

export interface WorktreePlan {
  /** The session or the race that is to get this prompt. */
  planFor(text: string): { draft: DraftSpec } | { race: RaceSpec };
}

export type WorktreeStart = Pick<WorktreeSpec, 'from' | 'pullRequest'>;

interface SetupProps {
  ref: Ref<WorktreePlan>;
  choice: Choice;
  /** The draft of the chosen agent. It runs in the project, and is there for its options. */
  live: LiveSession;
  race: boolean;
  /** The pull request that it is to start from, whose commit has been fetched. */
  start: WorktreeStart | undefined;
}

interface Racer {
  agentId: string;
  live: LiveSession;
}

/** How a new session's worktree is made and, for a race, who takes part. */
export default function WorktreeSetup({ ref, choice, live, race, start }: SetupProps): ReactElement {
  const client = useClient();
  const { machine, folder, agent, setAgent } = choice;
  const agents = choice.agents.filter(({ id, installed, scratch }) => id === agent.id || (installed && !scratch));
  const offered = useBridgeQuery('worktree.options', { folder }, { staleTime: 0, refetchOnWindowFocus: true }).data;
  const [from, setFrom] = useState(start?.from ?? '');
  const [branch, setBranch] = useState('');
  const [typed, setTyped] = useState<Pick<WorktreeSpec, 'setup' | 'check'>>({});
  const newRacer = (agentId: string): Racer => ({
    agentId,
    live: client.session(newId(), { machine, agentId, folder }),
  });
  const another = (taken: readonly Racer[]): Racer =>
    newRacer(agents.find(({ id }) => id !== agent.id && !taken.some(({ agentId }) => agentId === id))?.id ?? agent.id);
  const [others, setOthers] = useState(() => [another([])]);

  useImperativeHandle(
    ref,
    () => ({
      planFor(text) {
        const racerOf = ({ agentId, live: { state } }: Racer): RaceSpec['racers'][number] => {
          const options = valuesOf(state.value.view?.session.options ?? []);
          return { agentId, options: options.length > 0 ? options : undefined };
        };
        const first = racerOf({ agentId: agent.id, live });
        const worktree = { from: from || null, ...typed };
        const own = {
          branch: branch.trim() || undefined,
          pullRequest: from === start?.from ? start.pullRequest : undefined,
        };
        return race
          ? { race: { raceId: newId(), machine, folder, worktree, racers: [first, ...others.map(racerOf)] } }
          : {
              draft: {
                ...first,
                machine,
                folder,
                worktree: { ...worktree, ...own, name: branchWords(text), raceId: null },
              },
            };
      },
    }),
    [race, agent.id, live, others, machine, folder, from, typed, branch, start],
  );

  return (
    <section className="worktree-setup" aria-label={race ? 'Race' : 'Worktree'}>
      {race && (
        <ol aria-label="Racers">
          <RacerRow live={live} picker={<AgentPicker agents={agents} value={agent.id} onChange={setAgent} />} />
          {others.map((other, at) => (
            <RacerRow
              // biome-ignore lint/suspicious/noArrayIndexKey: a row is its place, whichever agent is picked for it
              key={at}
              live={other.live}
              picker={
                <AgentPicker
                  agents={agents}
                  value={other.agentId}
                  onChange={(id) => setOthers(others.with(at, newRacer(id)))}
                />
              }
              onRemove={others.length >= RACE_SIZE.min ? () => setOthers(others.toSpliced(at, 1)) : undefined}
            />
          ))}
        </ol>
      )}
      {race && others.length + 1 < RACE_SIZE.max && (
        <Button look="quiet" onClick={() => setOthers([...others, another(others)])}>
          <Plus />
          Add a racer
        </Button>
      )}
      {offered?.problem ? (
        <p className="problem" role="alert">
          {offered.problem}
        </p>
      ) : (
        <div className="worktree-fields">
          <SelectField
            label="Start from"
            hint={!from && 'With its uncommitted files.'}
            value={from}
            choices={[
              ...(start?.from ? [[start.from, `Pull request #${start.pullRequest?.number}`] as const] : []),
              ['', 'The working tree'],
              ...(offered?.branches ?? []).map((name) => [name, name] as const),
            ]}
            onChange={setFrom}
          />
          <TextField
            code
            label="Set-up command"
            hint="Runs first, such as npm ci."
            value={typed.setup ?? offered?.setup ?? ''}
            onChange={(setup) => setTyped({ ...typed, setup })}
          />
          {!race && (
            <TextField code label="Branch name" hint="Or leave it to the prompt." value={branch} onChange={setBranch} />
          )}
          {race && (
            <TextField
              code
              label="Check command"
              hint="Tests each result, such as npm test."
              value={typed.check ?? offered?.check ?? ''}
              onChange={(check) => setTyped({ ...typed, check })}
            />
          )}
        </div>
      )}
    </section>
  );
}

function RacerRow({
  live,
  picker,
  onRemove,
}: {
  live: LiveSession;
  picker: ReactNode;
  onRemove?(): void;
}): ReactElement {
  useEffect(() => live.retain(), [live]);
  const failure = useSelected(live.state, ({ view }) =>
    view?.session.phase.name === 'failed' ? view.session.phase.failure.message : undefined,
  );
  return (
    <li>
      <div>
        {picker}
        <OptionBar key={live.id} live={live} />
        {failure && <p className="problem">{failure}</p>}
      </div>
      {onRemove && <IconButton icon={X} label="Remove this racer" onClick={onRemove} />}
    </li>
  );
}
