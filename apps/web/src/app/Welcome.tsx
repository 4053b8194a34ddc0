import type { LiveSession } from '@flybridge/client';
import { History, Play } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { lazyPart } from '../bridge/lazy-part.tsx';
import { useSelected } from '../bridge/use-selected.ts';
import { IMPORT_FILE } from '../features/sessions/ImportFile.tsx';
import { Button } from '../ui/Button.tsx';
import logo from '../ui/logo.svg';
import { Modal } from '../ui/Modal.tsx';
import { baseName } from '../ui/paths.ts';
import { runAction, useActions } from '../workbench/actions.ts';
import { focusComposer } from '../workbench/composer-focus.ts';
import { AddAgentButton } from './AddAgentButton.tsx';
import type { Choice } from './use-choice.ts';

const ImportSessions = lazyPart(() => import('../features/sessions/ImportSessions.tsx'));

interface WelcomeProps {
  live: LiveSession;
  choice: Choice;
  onRunDemo(): void;
}

/** What a new session shows before its first prompt. */
export function Welcome({ live, choice: { agents, agent, folder, setAgent }, onRunDemo }: WelcomeProps): ReactElement {
  const canList = useSelected(live.state, ({ view }) => view?.session.can?.list ?? false);
  const [importing, setImporting] = useState(false);
  useActions([
    canList && { name: `Import a session from ${agent.name}`, icon: History, run: () => setImporting(true) },
  ]);
  const hasRealAgent = agents.some(({ installed, scratch }) => installed && !scratch);
  return (
    <div className="welcome">
      <img src={logo} alt="" width={40} height={40} />
      <h2>{agent.scratch ? 'See how it works' : `What should we do in ${baseName(folder)}?`}</h2>
      <p>
        {agent.scratch
          ? `${agent.description} Your own files are not touched.`
          : 'Type @ for a file and / for a command. Paste or drop anything that would help.'}
      </p>
      <div className="actions">
        {agent.scratch && (
          <Button look="primary" onClick={onRunDemo}>
            <Play />
            Run the demo
          </Button>
        )}
        <AddAgentButton onUse={setAgent} onAdded={setAgent} afterClose={focusComposer} />
        {canList && (
          <Button onClick={() => setImporting(true)}>
            <History />
            Import a session
          </Button>
        )}
        <Button onClick={() => runAction(IMPORT_FILE)}>
          <IMPORT_FILE.icon />
          Import a file
        </Button>
      </div>
      {!hasRealAgent && (
        <p className="small">No coding agent was found on PATH. Add one to work on your own project.</p>
      )}
      {importing && (
        <Modal title={`${agent.name}’s sessions in ${baseName(folder)}`} onClose={() => setImporting(false)}>
          <ImportSessions spec={{ agentId: agent.id, folder }} />
        </Modal>
      )}
    </div>
  );
}
