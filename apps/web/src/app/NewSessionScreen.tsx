import { type ReactElement, useMemo } from 'react';
import { newId } from '../bridge/ids.ts';
import { LiveSession } from '../bridge/live-session.ts';
import { AgentPicker } from '../features/agents/AgentPicker.tsx';
import { Composer } from '../features/composer/Composer.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { FolderPicker } from '../features/folders/FolderPicker.tsx';
import { UnknownFolder } from '../features/folders/UnknownFolder.tsx';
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
  const { id: agentId, scratch } = agent;
  const live = useMemo(() => new LiveSession(newId(), { agentId, folder }), [agentId, folder]);
  const allowed = scratch || choice.folderKnown;
  const begin = (): void => onBegun(live);
  const runDemo = (): void => {
    live.prompt('Fix the failing test.');
    begin();
  };
  return (
    <ScreenFrame
      live={live}
      active={allowed}
      title="New session"
      place={{ folder, scratch }}
      empty={<Welcome choice={choice} onRunDemo={runDemo} />}
    >
      {!allowed && <UnknownFolder key={folder} folder={folder} onOpened={setFolder} />}
      <Composer
        live={live}
        draftKey="new"
        placeholder="Describe a task…"
        blocked={allowed ? undefined : 'Choose a folder first.'}
        onSent={begin}
      >
        <AgentPicker agents={agents} value={agentId} onChange={setAgent} />
        {!scratch && <FolderPicker value={folder} onChange={setFolder} />}
      </Composer>
    </ScreenFrame>
  );
}
