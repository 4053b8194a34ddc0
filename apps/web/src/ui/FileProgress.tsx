import type { UseMutationResult } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { Modal } from './Modal.tsx';
import { Notice } from './Notice.tsx';
import { Problem } from './Problem.tsx';

interface FileProgressProps {
  title: string;
  /** What is being done, such as "Reading". The file's name follows it. */
  verb: string;
  of: UseMutationResult<string, Error, File>;
}

/** Says that a file is on its way to the bridge, or why it was refused. Otherwise it shows nothing. */
export function FileProgress({ title, verb, of: sending }: FileProgressProps): ReactElement | null {
  if (sending.error) return <Problem text={sending.error.message} onClose={sending.reset} />;
  if (!sending.isPending) return null;
  return (
    <Modal title={title} onClose={sending.reset}>
      <Notice tone="busy" title={`${verb} ${sending.variables.name}…`} />
    </Modal>
  );
}
