import type { DraftSpec } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { FileProgress } from '../../ui/FileProgress.tsx';
import { pickFile } from '../../ui/pick-file.ts';
import { useActions } from '../../workbench/actions.ts';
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
  return <FileProgress title="Import a session" verb="Importing" of={take} />;
}
