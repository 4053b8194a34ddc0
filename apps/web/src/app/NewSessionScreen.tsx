import type { LiveSession, PromptDraft } from '@flybridge/client';
import { newId } from '@flybridge/client';
import { FolderGit2, GitPullRequest } from 'lucide-react';
import { type ReactElement, Suspense, useMemo, useState } from 'react';
import { useLocation, useSearchParams } from 'wouter';
import { NEW_SESSION_DRAFT } from '../bridge/drafts.ts';
import { lazyPart } from '../bridge/lazy-part.tsx';
import { OnMachine } from '../bridge/machines.tsx';
import { useBridgeQuery } from '../bridge/queries.ts';
import { useClient } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { AgentPicker } from '../features/agents/AgentPicker.tsx';
import { Composer } from '../features/composer/Composer.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { FolderPicker } from '../features/folders/FolderPicker.tsx';
import { UnknownFolder } from '../features/folders/UnknownFolder.tsx';
import { OptionBar } from '../features/options/OptionBar.tsx';
import { UsageMeter } from '../features/options/UsageMeter.tsx';
import { BudgetNotice } from '../features/storage/BudgetNotice.tsx';
import { IconButton } from '../ui/Button.tsx';
import { MachinePicker, useChosenMachine } from '../workbench/MachinePicker.tsx';
import { Picker } from '../workbench/Picker.tsx';
import { addToComposer } from '../workbench/panel.ts';
import { ScreenFrame } from './ScreenFrame.tsx';
import { type Choice, useChoice } from './use-choice.ts';
import { Welcome } from './Welcome.tsx';
import type { WorktreePlan, WorktreeStart } from './WorktreeSetup.tsx';

const StartFromDialog = lazyPart(() => import('../features/forges/StartFromDialog.tsx'));
const WorktreeSetup = lazyPart(() => import('./WorktreeSetup.tsx'));

const PLACES = [
  { value: 'folder', name: 'In place', description: 'The agent works on the files in the folder.' },
  { value: 'worktree', name: 'Worktree', description: 'It gets a checkout and a branch of its own.' },
  { value: 'race', name: 'Race', description: 'Two to four agents or models get the prompt, and a worktree each.' },
];

interface NewSessionProps {
  onBegun(live: LiveSession): void;
}

export function NewSessionScreen({ onBegun }: NewSessionProps): ReactElement {
  const choice = useChoice();
  const machine = useChosenMachine();
  return (
    <OnMachine name={machine}>
      {choice ? (
        <Draft key={machine} choice={choice} onBegun={onBegun} />
      ) : (
        <div className="column lone-notice">
          <ConnectionNotice />
          {machine && (
            <div className="new-choices">
              <MachinePicker />
            </div>
          )}
        </div>
      )}
    </OnMachine>
  );
}

/** The agent starts as soon as this is shown, so that it is ready by the time the user has typed. */
function Draft({ choice, onBegun }: NewSessionProps & { choice: Choice }): ReactElement {
  const client = useClient();
  const { machine, agents, agent, folder, setAgent, setFolder } = choice;
  const { id: agentId, scratch, installed, command } = agent;
  // biome-ignore lint/correctness/useExhaustiveDependencies: an agent that has just been installed or updated is started anew
  const live = useMemo(
    () => client.session(newId(), { machine, agentId, folder }),
    [machine, agentId, folder, installed, command],
  );
  // The text stays in the box, for whichever agent is picked instead.
  const missing = useSelected(
    live.state,
    ({ view }) => view?.session.phase.name === 'failed' && view.session.phase.failure.kind === 'missing-command',
  );
  const allowed = scratch || choice.folderKnown;
  const [, navigate] = useLocation();
  const [query] = useSearchParams();
  const [picked, setPicked] = useState(query.get('where') === 'worktree' ? 'worktree' : 'folder');
  const place = scratch || !allowed ? 'folder' : picked;
  const [plan, setPlan] = useState<WorktreePlan | null>(null);
  const worktrees = useBridgeQuery('worktree.options', { folder }, { enabled: place !== 'folder' });
  const noWorktree = place !== 'folder' && (worktrees.data?.problem ?? worktrees.error?.message);
  const [pickingItem, setPickingItem] = useState(false);
  const [fetched, setFetched] = useState<WorktreeStart & { folder: string }>();
  const start = fetched?.folder === folder ? fetched : undefined;
  const startFrom = (text: string, pullRequest: WorktreeStart | undefined): void => {
    setPickingItem(false);
    setFetched(pullRequest && { ...pullRequest, folder });
    if (pullRequest) setPicked('worktree');
    addToComposer(NEW_SESSION_DRAFT, text);
  };

  const send = (prompt: PromptDraft, mentions: string[]): void => {
    const planned = plan?.planFor(prompt.text);
    if (planned && 'race' in planned) {
      client.startRace(planned.race, prompt, mentions);
      navigate(`/races/${planned.race.raceId}`);
    } else {
      const session = planned ? client.session(newId(), planned.draft) : live;
      session.prompt(prompt, mentions);
      onBegun(session);
    }
  };
  const runDemo = (): void => {
    send({ text: 'Fix the failing test.', uploads: [] }, []);
  };
  return (
    <ScreenFrame
      live={live}
      draftKey={NEW_SESSION_DRAFT}
      active={allowed}
      title="New session"
      place={{ folder, scratch, worktree: null }}
      empty={<Welcome live={live} choice={choice} onRunDemo={runDemo} />}
    >
      <BudgetNotice />
      {!allowed && <UnknownFolder key={folder} folder={folder} onOpened={setFolder} />}
      <Suspense>
        {place !== 'folder' && (
          <WorktreeSetup
            key={`${folder} ${start?.from}`}
            ref={setPlan}
            {...{ choice, live, start }}
            race={place === 'race'}
          />
        )}
      </Suspense>
      <Suspense>
        {pickingItem && <StartFromDialog folder={folder} onChosen={startFrom} onClose={() => setPickingItem(false)} />}
      </Suspense>
      <div className="new-choices">
        <MachinePicker />
        {place !== 'race' && <AgentPicker agents={agents} value={agentId} onChange={setAgent} />}
        {!scratch && <FolderPicker value={folder} onChange={setFolder} />}
        {!scratch && allowed && (
          <Picker label="Where" icon={<FolderGit2 />} choices={PLACES} value={place} onChange={setPicked} />
        )}
        {!scratch && allowed && (
          <IconButton
            icon={GitPullRequest}
            label="Pick an issue or a pull request"
            onClick={() => setPickingItem(true)}
          />
        )}
      </div>
      <Composer
        live={live}
        draftKey={NEW_SESSION_DRAFT}
        placeholder="Describe a task…"
        blocked={
          !allowed
            ? 'Choose a folder first.'
            : missing
              ? `Install ${agent.name} first, or pick another agent.`
              : noWorktree || undefined
        }
        preparing={place !== 'folder' && (worktrees.isPending || !plan)}
        onSend={send}
        aside={place !== 'race' && <UsageMeter live={live} />}
      >
        {place !== 'race' && <OptionBar key={live.id} live={live} />}
      </Composer>
    </ScreenFrame>
  );
}
