import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';

/** Lets the user answer a command that asks something, or end one that will not end. */
export function CommandInput({ sessionId, terminalId }: { sessionId: string; terminalId: string }): ReactElement {
  const [line, setLine] = useState('');
  const type = useBridgeCommand('terminal.input');
  const kill = useBridgeCommand('terminal.kill');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    type.mutate({ sessionId, terminalId, data: `${line}\r` });
    setLine('');
  };
  return (
    <form className="command-input" onSubmit={submit}>
      <input
        aria-label="Input for the command"
        placeholder="If it asks something, answer here"
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={line}
        // The bridge then lets the command wait for the answer.
        onFocus={() => type.mutate({ sessionId, terminalId, data: '' })}
        onChange={({ target }) => setLine(target.value)}
      />
      <Button look="quiet" onClick={() => kill.mutate({ sessionId, terminalId })}>
        End command
      </Button>
    </form>
  );
}
