import type { LiveSession } from '@flybridge/client';
import { type Method, type Params, type QueuedPrompt, WAIT_WORDS } from '@flybridge/protocol';
import { ArrowDown, ArrowUp, ChevronRight, ListEnd, Paperclip, Pencil, Play, Repeat, X } from 'lucide-react';
import { type DragEvent, type ReactElement, type ReactNode, useState } from 'react';
import { useBusy, useCanSteer, useOnline } from '../../bridge/live-hooks.ts';
import { offerUndo, previewOf } from '../../bridge/removed-prompts.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useNarrow } from '../../ui/use-media.ts';
import { useActions } from '../../workbench/actions.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { WithdrawButtons } from '../../workbench/WithdrawButtons.tsx';
import { isBeingRemoved, offlineWords, withPendingMoves } from './pending-changes.ts';
import { QueueEditor, useQueueEdit } from './QueueEditor.tsx';
import './queue.css';

const NONE: QueuedPrompt[] = [];
/** Marks a drag as one of a row, and holds its id. */
const DRAG_TYPE = 'application/x-flybridge-queued';

const STEP_WORDS = {
  next: 'Next, once the agent stops',
  editing: 'Being edited',
  steering: 'Steering: the agent reads it next',
};

type QueueMethod = Extract<Method, `queue.${string}`>;
type Ask = <M extends QueueMethod>(method: M, params: Omit<Params<M>, 'sessionId' | 'lastPromptId'>) => void;

/** The prompts that wait for the turn to end, and those that are on their way there. Give it the session's id as its key. */
export function PromptQueue({ live }: { live: LiveSession }): ReactNode {
  const socket = useSocket();
  const commands = useSelected(socket.unanswered, (all) => all);
  const confirmed = useSelected(live.state, ({ view }) => view?.session.queue ?? NONE);
  const queue = withPendingMoves(confirmed, commands);
  const staying = queue.filter(({ id }) => !isBeingRemoved(commands, id));
  const held = useSelected(live.state, ({ view }) => view?.session.queueHeld ?? false);
  const waitsFor = useSelected(live.state, ({ view }) => view?.session.waitsFor);
  const loaded = useSelected(live.state, ({ view }) => view !== undefined);
  const unqueued = useSelected(live.state, (state) => state.unqueued);
  const busy = useBusy(live);
  const canSteer = useCanSteer(live);
  const online = useOnline();
  const narrow = useNarrow();
  const asking = useSelected(live.state, ({ view }) => Boolean(view?.session.questions.length));
  const resuming = !online && offlineWords(commands, live.id);
  const [chosen, setChosen] = useState<boolean>();
  const [problem, setProblem] = useState<string>();
  const [edit, setEdit] = useQueueEdit(live.id);

  const report = (error: Error): void => setProblem(error.message);
  const ask: Ask = (method, params) => {
    setProblem(undefined);
    const turn = method === 'queue.sendNow' && { lastPromptId: live.state.value.view?.session.lastPromptId ?? null };
    socket.request(method, { sessionId: live.id, ...turn, ...params } as Params<typeof method>).catch(report);
  };
  const remove = (promptId: string, preview: string): void => {
    ask('queue.remove', { promptId });
    const undo = (): Promise<null> => socket.request('queue.restore', { sessionId: live.id, promptId });
    offerUndo({ id: promptId, draftKey: live.id, preview, undo });
  };
  const beginEdit = ({ id, revision, preview }: QueuedPrompt): void =>
    setEdit({ promptId: id, revision, text: preview, preview });
  const [first] = queue;
  const stuck = held || (first?.step === 'editing' && !busy && edit?.promptId !== first.id);
  const resume = (): void => ask('queue.resume', {});
  useActions([
    stuck && { name: 'Resume the queue', icon: Play, run: resume },
    first && {
      name: 'Send the next queued message now',
      subject: first.id,
      icon: ListEnd,
      run: () => ask('queue.sendNow', { promptId: first.id }),
    },
  ]);

  // A phone has no room for both a question and the queue.
  const open = chosen ?? (edit !== undefined || !asking || !narrow);
  const count = queue.length + unqueued.length;
  const editor = loaded && edit && (
    <QueueEditor
      key={edit.promptId}
      live={live}
      edit={edit}
      onChange={setEdit}
      gone={!queue.some(({ id }) => id === edit.promptId)}
    />
  );
  if (count === 0 && !editor) return null;
  return (
    <section className="queue" aria-label="Queued messages" data-held={stuck || undefined}>
      <header>
        <button type="button" aria-expanded={open} onClick={() => setChosen(!open)}>
          <ListEnd />
          <span className="clip" aria-live="polite">
            {count} queued{stuck && (held ? ' · held until you resume' : ' · held by an open edit')}
            {waitsFor && ` · ${WAIT_WORDS[waitsFor].toLowerCase()}`}
          </span>
          <ChevronRight />
        </button>
        {resuming && <span className="queue-step">{resuming}</span>}
        {stuck && !resuming && (
          <Button onClick={resume}>
            <Play />
            Resume
          </Button>
        )}
      </header>
      <ol hidden={!open}>
        {queue.map((prompt) =>
          prompt.id === edit?.promptId ? (
            editor
          ) : (
            <Row
              key={prompt.id}
              {...{ prompt, ask, canSteer }}
              queue={staying}
              onRemove={remove}
              onEdit={online && !edit ? beginEdit : undefined}
            />
          ),
        )}
        {!queue.some(({ id }) => id === edit?.promptId) && editor}
        {unqueued.map((prompt) => (
          <li key={prompt.id}>
            <p className="clip soft">{previewOf(prompt)}</p>
            <span className="queue-step">{online ? 'Sending…' : 'Not sent yet'}</span>
            <WithdrawButtons live={live} prompt={prompt} />
          </li>
        ))}
      </ol>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
    </section>
  );
}

interface RowProps {
  prompt: QueuedPrompt;
  /** Without the prompts that are being removed, since no other can be moved in front of one of those. */
  queue: QueuedPrompt[];
  ask: Ask;
  canSteer: boolean;
  onRemove(promptId: string, preview: string): void;
  onEdit: ((prompt: QueuedPrompt) => void) | undefined;
}

function Row({ prompt, queue, ask, canSteer, onRemove, onEdit }: RowProps): ReactElement {
  const socket = useSocket();
  const { id: promptId, preview, attachments, step } = prompt;
  const online = useOnline();
  const index = queue.indexOf(prompt);
  const removing = index === -1;
  const waiting = useSelected(socket.unanswered, (commands) => !online && offlineWords(commands, promptId));
  const note = waiting || (removing ? 'Removing…' : step && STEP_WORDS[step]);
  const moveBefore = (position: number, moved = promptId): void =>
    ask('queue.move', { promptId: moved, before: queue[position]?.id ?? null });
  const onDrop = (event: DragEvent): void => {
    const moved = event.dataTransfer.getData(DRAG_TYPE);
    const from = queue.findIndex(({ id }) => id === moved);
    if (from !== -1 && !removing) moveBefore(from < index ? index + 1 : index, moved);
  };
  const names = attachments.map(({ name }) => name).join(', ');
  const leave = (method: 'queue.sendNow' | 'queue.steer' | 'queue.remove'): void => {
    if (method === 'queue.remove') onRemove(promptId, preview || names);
    else ask(method, { promptId });
    focusComposer();
  };
  return (
    <li
      draggable={!removing && step !== 'steering'}
      data-removing={removing || undefined}
      onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAG_TYPE, promptId)}
      onDragOver={(event) => event.dataTransfer.types.includes(DRAG_TYPE) && event.preventDefault()}
      onDrop={onDrop}
    >
      <p className="clip" dir="auto" title={preview}>
        {preview || names}
      </p>
      {names && <Paperclip className="soft" role="img" aria-label={`Attached: ${names}`} />}
      {prompt.task?.until && (
        <Repeat className="soft" role="img" aria-label={`Until ${prompt.task.until.command} passes`} />
      )}
      {note && <span className="queue-step">{note}</span>}
      {step === 'editing' && !removing && !waiting && (
        <Button
          look="quiet"
          title="End the edit that another page began, and let this be sent as it is"
          onClick={() => {
            ask('queue.save', { promptId });
            focusComposer();
          }}
        >
          Release
        </Button>
      )}
      {step !== 'steering' && (
        <div className="queue-buttons" inert={removing}>
          {/* These stay enabled at the ends, so that the focus is not lost with the last step. */}
          {queue.length > 1 && (
            <>
              <IconButton
                icon={ArrowUp}
                label="Move up"
                aria-disabled={index === 0}
                onClick={() => index > 0 && moveBefore(index - 1)}
              />
              <IconButton
                icon={ArrowDown}
                label="Move down"
                aria-disabled={index === queue.length - 1}
                onClick={() => moveBefore(index + 2)}
              />
            </>
          )}
          <IconButton icon={Pencil} label="Edit" disabled={!onEdit} onClick={() => onEdit?.(prompt)} />
          <IconButton icon={X} label="Remove" onClick={() => leave('queue.remove')} />
          {canSteer && !prompt.task && (
            <Button look="quiet" title="Give this to the running turn" onClick={() => leave('queue.steer')}>
              Steer
            </Button>
          )}
          <Button
            look="quiet"
            title="Stop the turn, then send this"
            disabled={step === 'next'}
            onClick={() => leave('queue.sendNow')}
          >
            Send now
          </Button>
        </div>
      )}
    </li>
  );
}
