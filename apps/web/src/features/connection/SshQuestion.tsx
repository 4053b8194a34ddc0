import type { MachinePrompt } from '@flybridge/protocol';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import './ssh-question.css';

/** It can come at any time, so it never takes the focus: what the user is typing elsewhere must not answer it. */
export function SshQuestion({ machine, prompt }: { machine: string; prompt: MachinePrompt }): ReactElement {
  const [secret, setSecret] = useState('');
  const { mutate, isPending, error } = useBridgeCommand('machines.answer');
  const give = (answer: string | null): void => mutate({ name: machine, promptId: prompt.id, answer });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    give(prompt.kind === 'secret' ? secret : 'yes');
  };
  return (
    <Notice tone="warning" alert title={`ssh asks, in order to connect to ${machine}:`}>
      <form className="ssh-question" aria-label={`Connect to ${machine}`} onSubmit={submit}>
        <pre>{prompt.text}</pre>
        <div className="actions">
          {prompt.kind === 'secret' && (
            <input
              className="field"
              type="password"
              aria-label="Answer"
              autoComplete="off"
              value={secret}
              onChange={({ target }) => setSecret(target.value)}
            />
          )}
          {prompt.kind !== 'notice' && (
            <Button type="submit" look="primary" disabled={isPending}>
              {prompt.kind === 'secret' ? 'Send' : 'Yes'}
            </Button>
          )}
          <Button disabled={isPending} onClick={() => give(null)}>
            Don’t connect
          </Button>
        </div>
        {error && <p className="problem">{error.message}</p>}
      </form>
    </Notice>
  );
}
