import { type ReactElement, useMemo } from 'react';
import { newId } from '../bridge/ids.ts';
import { LiveSession } from '../bridge/live-session.ts';
import { useSelected } from '../bridge/observable.ts';
import { AgentPicker } from '../features/agents/AgentPicker.tsx';
import { Composer } from '../features/composer/Composer.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { FolderPicker } from '../features/folders/FolderPicker.tsx';
import { UnknownFolder } from '../features/folders/UnknownFolder.tsx';
import { OptionBar } from '../features/options/OptionBar.tsx';
import { ScreenFrame } from './ScreenFrame.tsx';
import { type Choice, useChoice } from './use-choice.ts';
import { Welcome } from './Welcome.tsx';

interface NewSessionProps {
  onBegun(live: LiveSession): void;
}

export function NewSessionScreen({ onBegun }: NewSessionProps): ReactElement {
  const choice = useChoice();
  if (choice) return <Draft choice={choice} onBegun={onBegun} />;
  return (
    <div className="column lone-notice">
      <ConnectionNotice />
    </div>
  );
}

/** The agent starts as soon as this is shown, so that it is ready by the time the user has typed. */
function Draft({ choice, onBegun }: NewSessionProps & { choice: Choice }): ReactElement {
  const { agents, agent, folder, setAgent, setFolder } = choice;
  const { id: agentId, scratch, installed, command } = agent;
  // biome-ignore lint/correctness/useExhaustiveDependencies: an agent that has just been installed or updated is started anew
  const live = useMemo(() => new LiveSession(newId(), { agentId, folder }), [agentId, folder, installed, command]);
  // The text stays in the box, for whichever agent is picked instead.
  const missing = useSelected(
    live.state,
    ({ view }) => view?.session.phase.name === 'failed' && view.session.phase.failure.kind === 'missing-command',
  );
  const allowed = scratch || choice.folderKnown;
  const begin = (): void => onBegun(live);
  const runDemo = (): void => {
    live.prompt({ text: 'Fix the failing test.', uploads: [] });
    begin();
  };
  return (
    <ScreenFrame
      live={live}
      draftKey="new"
      active={allowed}
      title="New session"
      place={{ folder, scratch }}
      empty={<Welcome live={live} choice={choice} onRunDemo={runDemo} />}
    >
      {!allowed && <UnknownFolder key={folder} folder={folder} onOpened={setFolder} />}
      <Composer
        live={live}
        draftKey="new"
        placeholder="Describe a task…"
        blocked={
          !allowed
            ? 'Choose a folder first.'
            : missing
              ? `Install ${agent.name} first, or pick another agent.`
              : undefined
        }
        onSend={(prompt, mentions) => {
          live.prompt(prompt, mentions);
          begin();
        }}
      >
        <AgentPicker agents={agents} value={agentId} onChange={setAgent} />
        {!scratch && <FolderPicker value={folder} onChange={setFolder} />}
        <OptionBar key={live.id} live={live} />
      </Composer>
    </ScreenFrame>
  );
}
