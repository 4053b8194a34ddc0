import type { LiveSession, PromptDraft } from '@flybridge/client';
import { MAX_PROMPT_CHARACTERS } from '@flybridge/protocol';
import { ArrowUp, CornerDownRight, Paperclip, Square } from 'lucide-react';
import {
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  Suspense,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { EMPTY_DRAFT, useDraft } from '../../bridge/drafts.ts';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useBusy, useCanSteer } from '../../bridge/live-hooks.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { isComposing } from '../../ui/keys.ts';
import { useNarrow } from '../../ui/use-media.ts';
import { useActions } from '../../workbench/actions.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { KEYS } from '../../workbench/keys.ts';
import { focusedBeforeReload, SEND_QUOTES } from '../../workbench/panel.ts';
import { useEnterSends } from '../../workbench/preferences.ts';
import { enterDoes, steerKeys } from '../../workbench/send-keys.ts';
import { ADD_CHECK } from '../../workbench/task-form.ts';
import { mentionsIn } from './mentions.ts';
import { QuoteChips } from './QuoteChips.tsx';
import { withQuotes } from './quotes.ts';
import { RecordButton } from './RecordButton.tsx';
import { expandSavedPrompt } from './saved-prompts.ts';
import { UndoRemoval } from './UndoRemoval.tsx';
import { UntilChip } from './UntilChip.tsx';
import { UploadChips } from './UploadChips.tsx';
import { useCompletions } from './use-completions.tsx';
import { useModeKey } from './use-mode-key.ts';
import { useQuoteLines } from './use-quote-lines.ts';
import { rememberPrompt, useRecall } from './use-recall.ts';
import { useUploads } from './use-uploads.ts';
import '../../viewers/attachments.css';
import './composer.css';

const UntilDialog = lazyPart(() => import('./UntilDialog.tsx'));

interface ComposerProps {
  live: LiveSession;
  /** The name under which the typed text is kept. */
  draftKey: string;
  placeholder: string;
  /** Why nothing can be sent at present. */
  blocked?: string;
  /** A prompt that is sent meanwhile stays in the box, and goes when this ends. */
  preparing?: boolean;
  /** In place of prompting `live`. */
  onSend?(prompt: PromptDraft, mentions: string[]): void;
  /** Stands beside the buttons. */
  aside?: ReactNode;
  /** The controls below the text. */
  children: ReactNode;
}

export function Composer({
  live,
  draftKey,
  placeholder,
  blocked,
  preparing,
  onSend,
  aside,
  children,
}: ComposerProps): ReactElement {
  const [{ text, uploads, quotes, task }, kept] = useDraft(draftKey);
  const [settingCheck, setSettingCheck] = useState(false);
  const [recording, setRecording] = useState(false);
  const [problem, setProblem] = useState<string>();
  const [held, setHeld] = useState(false);
  const [caret, setCaret] = useState(0);
  const box = useRef<HTMLTextAreaElement>(null);
  const filePicker = useRef<HTMLInputElement>(null);
  const busy = useBusy(live);
  // On a phone the meter and Stop need that room once a session has begun, and its menu has the check.
  const hasRoomForCheck = !useNarrow() || onSend !== undefined;
  // A task needs a turn of its own.
  const canSteer = useCanSteer(live) && !task;
  /** How a message that waits for its attachments is to be sent. */
  const steers = useRef(false);
  const asking = useSelected(live.state, ({ view }) => Boolean(view?.session.questions.length));
  const can = useSelected(live.state, ({ view }) => view?.session.can);
  const refused = useSelected(live.state, (state) => state.refused);

  const setText = (next: string, nextCaret = next.length): void => {
    kept.change((draft) => ({ ...draft, text: next }));
    setCaret(nextCaret);
    setProblem(undefined);
    setHeld(false);
  };
  const replaceText = (next: string, nextCaret = next.length): void => {
    // The box first, so that React finds nothing to write and the caret stays where it is put.
    if (box.current) box.current.value = next;
    box.current?.setSelectionRange(nextCaret, nextCaret);
    setText(next, nextCaret);
  };
  const enterSends = useEnterSends();
  const modeKey = useModeKey();
  const savedPrompts = useBridgeQuery('settings.get', { machine: undefined }).data?.prompts ?? [];
  const completions = useCompletions({ live, text, caret, savedPrompts, replace: replaceText });
  const recall = useRecall(live, text, replaceText);
  const { pending, failed, dragging, add } = useUploads(kept, (text) => {
    // A message that waits for an attachment must not go without it.
    setHeld(false);
    setProblem(text);
  });
  const isLocating = useQuoteLines(live.id, kept, quotes, held);
  const mustWait = Boolean(preparing) || pending > 0 || failed || isLocating;

  useLayoutEffect(() => {
    if (!focusedBeforeReload()) focusComposer();
  }, []);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the height follows the text
  useLayoutEffect(() => {
    if (!box.current || CSS.supports('field-sizing', 'content')) return;
    box.current.style.height = 'auto';
    box.current.style.height = `${box.current.scrollHeight}px`;
  }, [text]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs once for each refusal
  useEffect(() => {
    if (!refused) return;
    // Each session of a race gives the same prompt back.
    const isBack =
      kept.content.value.text === refused.text && kept.content.value.uploads.length === refused.uploads.length;
    if (!isBack) kept.putBack(refused);
    setProblem(refused.refusal && `Not sent: ${refused.refusal}`);
    live.forgetRefusal(refused);
  }, [refused]);

  const attach = (): void => filePicker.current?.click();
  useActions([
    (busy || asking) && { name: 'Stop the turn', icon: Square, shortcut: KEYS.stop, run: () => live.cancel() },
    quotes.length > 0 && { ...SEND_QUOTES, run: () => send() },
    { name: 'Attach files', icon: Paperclip, run: attach },
    { ...ADD_CHECK, run: () => setSettingCheck(true) },
  ]);

  const empty = !text.trim() && uploads.length + pending + quotes.length === 0;
  const send = (steer = false): void => {
    steers.current = steer;
    const typed = expandSavedPrompt(text, savedPrompts, live.state.value.view?.session.commands ?? []);
    const whole = withQuotes(typed, quotes);
    const obstacle = blocked ?? (recording ? 'Finish the recording first.' : tooLong(whole));
    setHeld(mustWait && !empty && !obstacle);
    if (empty) return;
    setProblem(obstacle);
    if (obstacle || mustWait) return;
    if (onSend) onSend({ text: whole, uploads, task }, mentionsIn(typed));
    else live.prompt({ text: whole, uploads, task }, mentionsIn(typed), { steer: steer && canSteer });
    if (text.trim()) rememberPrompt(text);
    kept.change(() => EMPTY_DRAFT);
  };
  useEffect(() => {
    if (held && !mustWait) send(steers.current);
  });
  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    if (isComposing(event) || recall(event) || completions.onKeyDown(event) || modeKey.onKeyDown(event)) return;
    const does = enterDoes(event, enterSends);
    if (!does) return;
    event.preventDefault();
    send(does === 'steer');
  };
  const onPaste = (event: ClipboardEvent): void => {
    const { files, types } = event.clipboardData;
    // Office programs put a picture of the copied text beside the text itself.
    if (files.length === 0 || (types.includes('text/plain') && types.includes('text/html'))) return;
    event.preventDefault();
    add(files);
  };

  return (
    <>
      <Suspense>
        {settingCheck && (
          <UntilDialog
            {...{ live, task }}
            onChosen={(chosen) => kept.change(() => ({ task: chosen }))}
            onClose={() => setSettingCheck(false)}
          />
        )}
      </Suspense>
      <UndoRemoval draftKey={draftKey} />
      <div className="composer" data-dragging={dragging || undefined} data-held={held || undefined}>
        <UntilChip task={task} onRemove={() => kept.change(() => ({ task: undefined }))} />
        <QuoteChips quotes={quotes} onRemove={(id) => kept.removeQuote(id)} />
        <UploadChips
          uploads={uploads}
          pending={pending}
          thenSends={held}
          can={can}
          onRemove={(index) => kept.change((draft) => ({ ...draft, uploads: draft.uploads.toSpliced(index, 1) }))}
        />
        <div className="composer-text">
          <textarea
            ref={box}
            aria-label="Message"
            placeholder={dragging ? 'Drop to attach' : busy ? 'Queue a message…' : placeholder}
            rows={1}
            dir="auto"
            enterKeyHint={enterSends ? 'send' : 'enter'}
            value={text}
            onChange={({ target }) => setText(target.value, target.selectionStart)}
            onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
            onKeyDown={onKeyDown}
            onFocus={modeKey.onFocus}
            onPointerDown={modeKey.onPointerDown}
            onPaste={onPaste}
            {...completions.aria}
          />
          {completions.popup}
        </div>
        {problem && (
          <p className="composer-problem" role={problem === blocked ? 'status' : 'alert'}>
            {problem}
          </p>
        )}
        <div className="composer-controls">
          <div className="composer-settings">{children}</div>
          <div className="composer-actions">
            {aside}
            <input
              ref={filePicker}
              type="file"
              multiple
              hidden
              onChange={({ target }) => {
                add(target.files ?? []);
                target.value = '';
                focusComposer();
              }}
            />
            {hasRoomForCheck && (
              <IconButton icon={ADD_CHECK.icon} label={ADD_CHECK.name} onClick={() => setSettingCheck(true)} />
            )}
            <IconButton icon={Paperclip} label="Attach files" onClick={attach} />
            {can?.audio && (
              <RecordButton onRecording={setRecording} onRecorded={(file) => add([file])} onProblem={setProblem} />
            )}
            {(busy || asking) && (
              <Button
                title={`Stop (${KEYS.stop.label})`}
                aria-keyshortcuts={KEYS.stop.aria}
                onClick={() => live.cancel()}
              >
                <Square className="stop-icon" />
                <span>Stop</span>
              </Button>
            )}
            {canSteer && (
              <Button
                title={`Give this to the running turn (${steerKeys(enterSends).label})`}
                aria-keyshortcuts={steerKeys(enterSends).aria}
                disabled={empty || held}
                onClick={() => {
                  send(true);
                  focusComposer();
                }}
              >
                <CornerDownRight />
                <span>Steer</span>
              </Button>
            )}
            <IconButton icon={ArrowUp} label="Send" look="primary" disabled={empty || held} onClick={() => send()} />
          </div>
        </div>
      </div>
    </>
  );
}

function tooLong({ length }: string): string | undefined {
  if (length <= MAX_PROMPT_CHARACTERS) return undefined;
  return `This has ${length.toLocaleString('en')} characters, and the limit is ${MAX_PROMPT_CHARACTERS.toLocaleString('en')}. Attach it as a file.`;
}
