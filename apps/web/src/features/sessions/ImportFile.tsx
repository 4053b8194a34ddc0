import type { DraftSpec } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { useActions } from '../../ui/actions.ts';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { importSession } from './transfer.ts';

export const IMPORT_FILE = { name: 'Import a session from a file', icon: FileUp };

/** Offers the action, and shows nothing until a file has been picked. */
export function ImportFile({ chosen }: { chosen: DraftSpec }): ReactElement {
  const [, navigate] = useLocation();
  const take = useMutation({
    mutationFn: (file: File) => importSession(file, chosen),
    onSuccess: (id) => navigate(`/sessions/${id}`),
  });
  const run = (): void => {
    const picker = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,application/json' });
    picker.addEventListener('change', () => picker.files?.[0] && take.mutate(picker.files[0]));
    picker.click();
  };
  useActions([{ ...IMPORT_FILE, run }]);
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
