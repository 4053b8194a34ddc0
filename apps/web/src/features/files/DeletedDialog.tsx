import { type DeletedItem, TRASH_DAYS } from '@flybridge/protocol';
import { Folder, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { formatAge } from '../../ui/time.ts';
import { FileIcon } from './FileIcon.tsx';

interface DeletedDialogProps {
  sessionId: string;
  onRestore(item: DeletedItem): void;
  onClose(): void;
}

export function DeletedDialog({ sessionId, onRestore, onClose }: DeletedDialogProps): ReactElement {
  const { data, error } = useBridgeQuery('file.deleted', { sessionId }, { staleTime: 0 });
  const erase = useBridgeCommand('file.erase');
  const [toErase, setToErase] = useState<DeletedItem>();
  const stopAsking = (): void => {
    setToErase(undefined);
    erase.reset();
  };
  return (
    <Modal title="Recently deleted" onClose={onClose}>
      <p className="soft">
        {error?.message ?? (data?.length === 0 && 'Nothing is here. ')}
        {!error && `What you delete in the Files tab can be restored for ${TRASH_DAYS} days.`}
      </p>
      <ul className="deleted-files">
        {data?.map((item) => (
          <li key={item.id}>
            {item.kind === 'folder' ? <Folder /> : <FileIcon path={item.path} />}
            <span className="clip" title={item.path}>
              {item.path}
            </span>
            <span className="soft small" title={new Date(item.deletedAt).toLocaleString()}>
              {formatAge(Date.now() - item.deletedAt)}
            </span>
            <Button aria-label={`Restore ${item.path}`} onClick={() => onRestore(item)}>
              Restore
            </Button>
            <IconButton icon={Trash2} label={`Erase ${item.path}`} onClick={() => setToErase(item)} />
          </li>
        ))}
      </ul>
      {toErase && (
        <Confirm
          title="Erase for good?"
          action="Erase"
          pending={erase.isPending}
          problem={erase.error?.message}
          onClose={stopAsking}
          onConfirm={() => erase.mutate({ sessionId, id: toErase.id }, { onSuccess: stopAsking })}
        >
          <span className="wraps">{toErase.path} can’t be restored after this.</span>
        </Confirm>
      )}
    </Modal>
  );
}
