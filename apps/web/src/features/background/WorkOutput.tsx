import type { LiveSession } from '@flybridge/client';
import type { BackgroundWork } from '@flybridge/protocol';
import { type ReactElement, useMemo } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { PlainText } from '../../ui/PlainText.tsx';
import { TerminalView } from '../../viewers/terminal/TerminalView.tsx';
import { terminalStream } from '../../viewers/terminal/terminal-stream.ts';

const POLL_MS = 1_000;
const NOTHING = 'No output yet.';

export function WorkOutput({ live, work }: { live: LiveSession; work: BackgroundWork }): ReactElement {
  const { id: workId, hasLog, terminalId = '', ended } = work;
  const { data: log } = useBridgeQuery(
    'background.log',
    { sessionId: live.id, workId },
    { enabled: Boolean(hasLog), refetchInterval: !ended && POLL_MS, staleTime: 0, gcTime: 0 },
  );
  const source = useMemo(() => terminalStream(live.socket, live.id, terminalId), [live, terminalId]);
  return (
    <div className="work-output">
      {hasLog ? (
        <PlainText text={log || NOTHING} fromEnd />
      ) : (
        <TerminalView id={terminalId} source={source} emptyText={NOTHING} />
      )}
    </div>
  );
}
