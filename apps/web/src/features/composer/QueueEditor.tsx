import { type KeyboardEvent, type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import type { LiveSession } from '../../bridge/live-session.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { Button } from '../../ui/Button.tsx';
import { focusComposer } from '../../ui/composer-focus.ts';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { isComposing } from '../../ui/keys.ts';
import { mentionsIn } from './mentions.ts';

interface Edit {
  promptId: string;
  /** That of the text which the edit began with. */
  revision: number;
  text: string;
}

/** The edit that is open in this tab. It outlasts a reload, and a look at another session. */
export function useQueueEdit(sessionId: string): [Edit | undefined, (edit: Edit | undefined) => void] {
  const kept = useMemo(() => saved<Edit>('tab', `queue edit:${sessionId}`), [sessionId]);
  const [edit, setEdit] = useState(kept.get);
  return [
    edit,
    (next) => {
      kept.set(next);
      setEdit(next);
    },
  ];
}

interface EditorProps {
  live: LiveSession;
  edit: Edit;
  /** Another page has sent or removed the prompt. */
  gone: boolean;
  onChange(edit: Edit | undefined): void;
}

export function QueueEditor({ live, edit, gone, onChange }: EditorProps): ReactElement {
  const { promptId, revision, text } = edit;
  const box = useRef<HTMLTextAreaElement>(null);
  const save = useBridgeCommand('queue.save');
  const changed = { revision, text, mentions: mentionsIn(text) };
  useEffect(() => {
    box.current?.focus();
    box.current?.setSelectionRange(box.current.value.length, box.current.value.length);
  }, []);

  const close = (): void => {
    onChange(undefined);
    focusComposer();
  };
  // The row may be gone by the time of the answer, since saving can be what sends it.
  const end = (kept?: typeof changed): void =>
    void save.mutateAsync({ sessionId: live.id, promptId, edit: kept }).then(close, () => {});
  const sendAsNew = (): void => {
    live.prompt({ text, uploads: [] }, changed.mentions);
    end();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event) || !(event.key === 'Escape' || (event.key === 'Enter' && !event.shiftKey))) return;
    event.preventDefault();
    end(event.key === 'Enter' ? changed : undefined);
  };
  const problem = gone ? 'This message has already been sent or removed.' : save.error?.message;
  return (
    <li className="queue-editor">
      <textarea
        ref={box}
        className="field"
        aria-label="Queued text"
        dir="auto"
        value={text}
        onChange={({ target }) => onChange({ ...edit, text: target.value })}
        onKeyDown={onKeyDown}
      />
      <FormFooter problem={problem}>
        <Button onClick={() => end()}>Cancel</Button>
        {problem && text.trim() && <Button onClick={sendAsNew}>Send as a new message</Button>}
        <Button look="primary" disabled={gone || save.isPending} onClick={() => end(changed)}>
          Save
        </Button>
      </FormFooter>
    </li>
  );
}
