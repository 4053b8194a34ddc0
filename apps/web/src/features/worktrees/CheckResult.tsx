import type { Check } from '@flybridge/protocol';
import { CircleCheck, CircleX, LoaderCircle } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { terminalStream } from '../../bridge/terminal-stream.ts';
import { TerminalView } from '../../ui/terminal/TerminalView.tsx';

export function CheckResult({ check: { exit } }: { check: Check }): ReactElement {
  const result = !exit ? 'running' : exit.exitCode === 0 ? 'passed' : 'failed';
  return (
    <span className="check-result" data-result={result}>
      {{ running: <LoaderCircle className="spin" />, passed: <CircleCheck />, failed: <CircleX /> }[result]}
      {{ running: 'Running', passed: 'Passed', failed: `Failed (${exit?.signal ?? `exit ${exit?.exitCode}`})` }[result]}
    </span>
  );
}

export function CheckOutput({ sessionId, check: { terminalId } }: { sessionId: string; check: Check }): ReactElement {
  const source = useMemo(() => terminalStream(sessionId, terminalId), [sessionId, terminalId]);
  return (
    <div className="check-output">
      <TerminalView key={terminalId} id={terminalId} source={source} emptyText="No output." />
    </div>
  );
}
