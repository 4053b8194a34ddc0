import type { DraftSpec } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { useActions } from '../../ui/actions.ts';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { pickFile } from '../../ui/pick-file.ts';
import { importSession } from './transfer.ts';

export const IMPORT_FILE = { name: 'Import a session from a file', icon: FileUp };

/** Offers the action, and shows nothing until a file has been picked. */
export function ImportFile({ chosen }: { chosen: DraftSpec }): ReactElement {
  const [, navigate] = useLocation();
  const take = useMutation({
    mutationFn: (file: File) => importSession(file, chosen),
    onSuccess: (id) => navigate(`/sessions/${id}`),
  });
  useActions([{ ...IMPORT_FILE, run: () => pickFile('.json,application/json', take.mutate) }]);
  return (
    <>
      {take.isPending && (
        <Modal title="Import a session" onClose={take.reset}>
          <Notice tone="busy" title={`Importing ${take.variables.name}…`} />
        </Modal>
      )}
      {take.error && <Problem text={take.error.message} onClose={take.reset} />}
    </>
  );
}
