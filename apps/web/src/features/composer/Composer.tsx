import { MAX_PROMPT_CHARACTERS } from '@flybridge/protocol';
import { ArrowUp, Square } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useBusy, useStatus } from '../../bridge/live-hooks.ts';
import type { LiveSession } from '../../bridge/live-session.ts';
import { useSelected } from '../../bridge/observable.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useDraftText } from './use-draft-text.ts';
import './composer.css';

/** Safari reports the Enter that ends a composition as not composing, but with this code. */
const IME_KEY_CODE = 229;

interface ComposerProps {
  live: LiveSession;
  /** The name under which the typed text is kept. */
  draftKey: string;
  placeholder: string;
  /** Why nothing can be sent at present. */
  blocked?: string;
  onSent?(): void;
  /** The controls below the text. */
  children: ReactNode;
}

export function Composer({ live, draftKey, placeholder, blocked, onSent, children }: ComposerProps): ReactElement {
  const [text, setText] = useDraftText(draftKey);
  const [problem, setProblem] = useState<{ text: string; whileBusy?: boolean }>();
  const box = useRef<HTMLTextAreaElement>(null);
  const busy = useBusy(live);
  const waiting = useStatus(live) === 'waiting';
  const refused = useSelected(live.state, (state) => state.refused);
  const cancel = useBridgeCommand('session.cancel');

  // On a phone this would raise the keyboard over a conversation that one came to read.
  useLayoutEffect(() => void (matchMedia('(pointer: coarse)').matches || box.current?.focus()), []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the height follows the text
  useLayoutEffect(() => {
    if (!box.current || CSS.supports('field-sizing', 'content')) return;
    box.current.style.height = 'auto';
    box.current.style.height = `${box.current.scrollHeight}px`;
  }, [text]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs once for each refusal
  useEffect(() => {
    if (!refused) return;
    setText([refused.text, text].filter(Boolean).join('\n\n'));
    setProblem({ text: `Not sent: ${refused.reason}` });
    live.forgetRefusal();
  }, [refused]);

  const send = (): void => {
    if (!text.trim()) return;
    if (blocked) {
      setProblem({ text: blocked });
    } else if (busy) {
      setProblem({
        text: 'The agent is still working. Send this when it has finished, or press Stop.',
        whileBusy: true,
      });
    } else if (text.length > MAX_PROMPT_CHARACTERS) {
      setProblem({
        text: `This has ${text.length.toLocaleString('en')} characters, and the limit is ${MAX_PROMPT_CHARACTERS.toLocaleString('en')}. Put it in a file, and name the file.`,
      });
    } else {
      live.prompt(text);
      setText('');
      setProblem(undefined);
      onSent?.();
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing || event.keyCode === IME_KEY_CODE)
      return;
    event.preventDefault();
    send();
  };

  return (
    <div className="composer">
      <textarea
        ref={box}
        aria-label="Message"
        placeholder={placeholder}
        rows={1}
        enterKeyHint="send"
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setProblem(undefined);
        }}
        onKeyDown={onKeyDown}
      />
      {problem && (busy || !problem.whileBusy) && (
        <p className="composer-problem" role={problem.whileBusy ? 'status' : 'alert'}>
          {problem.text}
        </p>
      )}
      <div className="composer-controls">
        <div className="composer-settings">{children}</div>
        {(busy || waiting) && (
          <Button onClick={() => cancel.mutate({ sessionId: live.id })}>
            <Square className="stop-icon" />
            Stop
          </Button>
        )}
        <IconButton icon={ArrowUp} label="Send" look="primary" disabled={busy || !text.trim()} onClick={send} />
      </div>
    </div>
  );
}
