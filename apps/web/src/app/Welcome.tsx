import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { useBridgeQuery } from '../bridge/queries.ts';
import { Button } from '../ui/Button.tsx';
import logo from '../ui/logo.svg';
import { baseName, fromHome } from '../ui/paths.ts';
import type { Choice } from './use-choice.ts';

/** What a new session shows before its first prompt. */
export function Welcome({
  choice: { agents, agent, folder },
  onRunDemo,
}: {
  choice: Choice;
  onRunDemo(): void;
}): ReactElement {
  const info = useBridgeQuery('bridge.info', {}).data;
  const hasRealAgent = agents.some(({ installed, scratch }) => installed && !scratch);
  return (
    <div className="welcome">
      <img src={logo} alt="" width={40} height={40} />
      <h2>{agent.scratch ? 'See how it works' : `What should we do in ${baseName(folder)}?`}</h2>
      {agent.scratch ? (
        <>
          <p>{agent.description} Your own files are not touched.</p>
          <Button onClick={onRunDemo}>
            <Play />
            Run the demo
          </Button>
        </>
      ) : (
        <p>Enter sends, and Shift+Enter breaks the line.</p>
      )}
      {!hasRealAgent && info && (
        <p className="small">
          No coding agent was found on PATH. Pick one below to see how to install it, or add your own to{' '}
          <code>{fromHome(info.home, info.configFile)}</code>.
        </p>
      )}
    </div>
  );
}
