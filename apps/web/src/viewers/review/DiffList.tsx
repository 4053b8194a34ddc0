import type { FileDifference } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { FileDiff } from './FileDiff.tsx';
import { FilePages, FileSection } from './FileSection.tsx';
import type { DiffLayout } from './review-editor.ts';

interface DiffListProps {
  sessionId: string;
  listed: readonly FileDifference[];
  files: number;
  layout?: DiffLayout;
  /** Only the names, until the reader opens one. */
  folded?: boolean;
}

/** Files to read, with nothing to do to them. */
export function DiffList({ sessionId, listed, files, layout = 'unified', folded }: DiffListProps): ReactElement {
  return (
    <FilePages listed={listed} files={files}>
      {(file) => (
        <FileSection key={file.path} file={file} open={folded ? false : undefined}>
          <FileDiff sessionId={sessionId} file={file} layout={layout} />
        </FileSection>
      )}
    </FilePages>
  );
}
