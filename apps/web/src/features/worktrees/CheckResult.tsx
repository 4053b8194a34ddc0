import type { Check, WorktreeStatus } from '@flybridge/protocol';
import type { UseQueryResult } from '@tanstack/react-query';
import { CircleCheck, CircleDashed, CircleX, LoaderCircle } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import { TerminalView } from '../../viewers/terminal/TerminalView.tsx';
import { terminalStream } from '../../viewers/terminal/terminal-stream.ts';

const ICONS = {
  running: <LoaderCircle className="spin" />,
  passed: <CircleCheck />,
  failed: <CircleX />,
  outdated: <CircleDashed />,
};

/** A result is shown only while the worktree's files are those that were tested. */
export function CheckResult({
  check: { exit, tested },
  status,
}: {
  check: Check;
  status: UseQueryResult<WorktreeStatus>;
}): ReactElement {
  const holds = tested !== undefined && status.data?.workId === tested;
  const isUnsettled = !holds && (status.isPending || status.isPlaceholderData);
  const result = !exit || isUnsettled ? 'running' : !holds ? 'outdated' : exit.exitCode === 0 ? 'passed' : 'failed';
  return (
    <span
      className="check-result"
      data-result={result}
      title={result === 'outdated' ? 'The files have changed since this check began. Run it again.' : undefined}
    >
      {ICONS[result]}
      {
        {
          running: exit ? 'Comparing…' : 'Running',
          passed: 'Passed',
          failed: `Failed (${exit?.signal ?? `exit ${exit?.exitCode}`})`,
          outdated: 'Out of date',
        }[result]
      }
    </span>
  );
}

export function CheckOutput({ sessionId, check: { terminalId } }: { sessionId: string; check: Check }): ReactElement {
  const socket = useSocket();
  const source = useMemo(() => terminalStream(socket, sessionId, terminalId), [sessionId, terminalId, socket]);
  return (
    <div className="check-output">
      <TerminalView key={terminalId} id={terminalId} source={source} emptyText="No output." />
    </div>
  );
}
