import { Observable } from '@flybridge/client';
import type { SessionState } from '@flybridge/protocol';
import { type ReactNode, useEffect, useMemo } from 'react';
import { useBridgeCommand } from '../bridge/queries.ts';
import { useSocket } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useSettled } from '../ui/use-settled.ts';
import { InteractiveTerminal } from '../viewers/terminal/InteractiveTerminal.tsx';
import { terminalInput, terminalStream } from '../viewers/terminal/terminal-stream.ts';

/** Most commands have ended by then, and need no terminal. */
const SHOWN_AFTER_MS = 1_000;

/** While a dialog can show the terminal, the page behind it does not. */
const openDialogs = new Observable(0);

/** It appears a moment after the click, when the user may be typing a prompt or in a shell. */
function takesFocus(): boolean {
  return !document.activeElement?.matches(':is(input, textarea, .monaco-editor *):not(.modal *)');
}

/** The terminal of a git command that takes a while, because it asks for a password or runs hooks. */
export function GitTerminal({ session, inDialog }: { session: SessionState; inDialog?: boolean }): ReactNode {
  const socket = useSocket();
  const { id: sessionId, gitCommand } = session;
  const terminalId = gitCommand?.terminalId;
  const isSlow = useSettled(terminalId, SHOWN_AFTER_MS) === terminalId;
  const isCovered = useSelected(openDialogs, (count) => count > 0 && !inDialog);
  const cancel = useBridgeCommand('terminal.kill');
  useEffect(() => {
    if (!inDialog) return;
    openDialogs.set(openDialogs.value + 1);
    return () => openDialogs.set(openDialogs.value - 1);
  }, [inDialog]);
  const terminal = useMemo(
    () =>
      terminalId && {
        source: terminalStream(socket, sessionId, terminalId),
        input: { ...terminalInput(socket, sessionId, terminalId), takesFocus },
      },
    [socket, sessionId, terminalId],
  );
  if (!gitCommand || !terminal || !isSlow || isCovered) return null;
  return (
    <Notice tone="busy" title={`${gitCommand.title} is running.`} advice="If git asks for anything, type it here.">
      <InteractiveTerminal {...terminal} />
      <div className="actions">
        <Button onClick={() => cancel.mutate({ sessionId, terminalId: gitCommand.terminalId })}>Cancel</Button>
      </div>
    </Notice>
  );
}
