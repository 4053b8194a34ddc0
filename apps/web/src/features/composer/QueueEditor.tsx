import type { LiveSession } from '@flybridge/client';
import type { Result } from '@flybridge/protocol';
import {
  type KeyboardEvent,
  type ReactElement,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { isComposing } from '../../ui/keys.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { useEnterSends } from '../../workbench/preferences.ts';
import { enterDoes } from '../../workbench/send-keys.ts';
import { mentionsIn } from './mentions.ts';

interface Edit {
  promptId: string;
  /** That of the text which the edit began with. */
  revision: number;
  text: string;
  /** The preview that the box opened with, until the bridge has given the whole text. */
  preview?: string;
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
  const socket = useSocket();
  const { promptId, revision, text, preview } = edit;
  const box = useRef<HTMLTextAreaElement>(null);
  const save = useBridgeCommand('queue.save');
  const changed = { revision, text, mentions: mentionsIn(text) };
  const partial = preview !== undefined;
  const [refusal, setRefusal] = useState<string>();
  /** Save was pressed before the whole text had come. */
  const [saveWanted, setSaveWanted] = useState(false);
  useLayoutEffect(() => {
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
  const submit = (): void => (partial ? setSaveWanted(true) : end(changed));
  const cancel = (): void => {
    setSaveWanted(false);
    end();
  };
  const sendAsNew = (): void => {
    close();
    live.prompt({ text, uploads: [] }, changed.mentions);
    // The only refusal is that the session has gone, which the new prompt will say.
    socket.request('queue.save', { sessionId: live.id, promptId }).catch(() => {});
  };

  const onWhole = useEffectEvent((whole: Result<'queue.edit'>) => {
    const merged = withWholeText(text, preview ?? '', whole.text);
    // What was typed into an outdated preview keeps its revision, so that saving it is refused.
    const next = { revision: text === preview ? whole.revision : revision, text: merged };
    onChange({ promptId, ...next });
    if (saveWanted) end({ ...next, mentions: mentionsIn(merged) });
    setSaveWanted(false);
  });
  useEffect(() => {
    if (!partial) return;
    const open = new AbortController();
    socket.request('queue.edit', { sessionId: live.id, promptId }).then(
      (whole) => open.signal.aborted || onWhole(whole),
      (error: Error) => setRefusal(error.message),
    );
    return () => open.abort();
  }, [live, promptId, partial, socket]);

  const enterSends = useEnterSends();
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event) || !(event.key === 'Escape' || enterDoes(event, enterSends))) return;
    event.preventDefault();
    if (event.key === 'Enter') submit();
    else cancel();
  };
  const problem = gone ? 'This message has already been sent or removed.' : (refusal ?? save.error?.message);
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
        <Button onClick={cancel}>Cancel</Button>
        {problem && text.trim() && <Button onClick={sendAsNew}>Send as a new message</Button>}
        <Button look="primary" disabled={gone || saveWanted || save.isPending} onClick={submit}>
          Save
        </Button>
      </FormFooter>
    </li>
  );
}

/** The box opened on the prompt's preview. What was typed at its end follows the whole text, and any other edit stays. */
function withWholeText(typed: string, preview: string, whole: string): string {
  if (typed === preview) return whole;
  const trimmed = whole.trim();
  return typed.startsWith(preview) ? trimmed + typed.slice(preview.length) : typed + trimmed.slice(preview.length);
}
