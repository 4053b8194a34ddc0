import { countOf, type EntryId, type MessageEntry, type SessionState } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { useLocation } from 'wouter';
import { draftFor } from '../../bridge/drafts.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { DiffList } from '../../viewers/review/DiffList.tsx';
import { leftUndone, useRestore } from '../../viewers/review/use-restore.tsx';
import { focusComposer } from '../../workbench/composer-focus.ts';

interface BranchDialogProps {
  session: SessionState;
  /** The prompt to go back to. Null hands over the whole conversation. */
  entryId: EntryId | null;
  onClose(): void;
}

/** Goes on in a new session: from before one of this one's prompts, or from its end with another agent. */
export default function BranchDialog({ session, entryId, onClose }: BranchDialogProps): ReactElement {
  const socket = useSocket();
  const { id: sessionId, scratch, changes } = session;
  const [, navigate] = useLocation();
  const restore = useRestore(sessionId);
  const agents =
    useBridgeQuery('agents.list', {}).data?.filter(
      ({ id, installed, scratch: isSample }) => id === session.agentId || (installed && (scratch || !isSample)),
    ) ?? [];
  const plan = useBridgeQuery(
    'rewind.plan',
    { sessionId, entryId: entryId ?? 0 },
    { enabled: entryId !== null, staleTime: 0, gcTime: 0 },
  );
  const [picked, setPicked] = useState<string>();
  const [withFiles, setWithFiles] = useState(true);
  const agentId =
    picked ?? (entryId === null ? agents.find(({ id }) => id !== session.agentId)?.id : undefined) ?? session.agentId;
  const agentName = agents.find(({ id }) => id === agentId)?.name ?? session.agentName;
  const files = plan.data?.files ?? 0;

  /** False if the user backs out. */
  const putFilesBack = async (): Promise<boolean> => {
    if (entryId === null) return true;
    const outcome = await restore.run('Revert', (choices) =>
      socket.request('rewind.files', { sessionId, entryId, choices }),
    );
    const left = outcome && leftUndone(outcome);
    if (!left) return outcome !== undefined;
    setWithFiles(false);
    throw new Error(`${left}\nThe other files are back. You can go on without these.`);
  };
  const act = useMutation({
    async mutationFn(what: 'files' | 'session') {
      if ((what === 'files' || (withFiles && files > 0)) && !(await putFilesBack())) return;
      if (what === 'files') return onClose();
      const parts = entryId === null ? [] : await socket.request('message.parts', { sessionId, entryId });
      const id = await socket.request('rewind.branch', { sessionId, entryId, agentId });
      fillComposer(id, parts);
      onClose();
      navigate(`/sessions/${id}`);
    },
  });

  const memory =
    agentId !== session.agentId || entryId === null
      ? `${agentName} is given a transcript of the conversation${entryId === null ? '' : ' before this prompt'}.`
      : plan.data?.canFork
        ? `${agentName} keeps its memory of the conversation before this prompt.`
        : `${agentName} can’t forget later turns, so it starts afresh and is given a transcript of the conversation before this prompt.`;
  const ready = !act.isPending && (entryId === null || plan.data !== undefined);
  return (
    <Modal
      wide={files > 0}
      title={entryId === null ? 'Hand over' : 'Edit from here'}
      onClose={onClose}
      afterClose={act.isIdle ? undefined : focusComposer}
    >
      <p>You go on in a new session, and this one stays as it is. {(entryId === null || plan.data) && memory}</p>
      {agents.length > 1 && (
        <SelectField
          label="Go on with"
          value={agentId}
          choices={agents.map(({ id, name }) => [id, name] as const)}
          onChange={setPicked}
        />
      )}
      {entryId === null && agents.length === 1 && (
        <p className="soft">No other agent is installed. You can add one in Settings.</p>
      )}
      {plan.data && files === 0 && (
        <p className="soft">{changes.problem ?? 'No files have changed since this prompt.'}</p>
      )}
      {plan.data && files > 0 && (
        <>
          <label className="tick">
            <input type="checkbox" checked={withFiles} onChange={({ target }) => setWithFiles(target.checked)} />
            Also revert the changes to {countOf(files, 'file')} since this prompt. You can undo that in the Changes tab.
          </label>
          <div className="file-box" data-scroller>
            <DiffList sessionId={sessionId} listed={plan.data.listed} files={files} folded />
          </div>
        </>
      )}
      <FormFooter problem={(act.error ?? plan.error)?.message}>
        {files > 0 && (
          <Button disabled={!ready || !withFiles} onClick={() => act.mutate('files')}>
            Only revert the files
          </Button>
        )}
        <Button look="primary" disabled={!ready} onClick={() => act.mutate('session')}>
          {entryId === null ? 'Hand over' : 'Edit the prompt'}
        </Button>
      </FormFooter>
      {restore.dialog}
    </Modal>
  );
}

function fillComposer(sessionId: string, parts: readonly MessageEntry[]): void {
  const uploads = parts
    .flatMap(({ attachments = [] }) => attachments)
    .flatMap(({ blobId, name, mimeType = '' }) => (blobId ? { blobId, name, mimeType } : []));
  const draft = draftFor(sessionId);
  draft.change(() => ({ text: parts.map(({ text }) => text).join(''), uploads }));
  draft.save();
}
