import type { ReactNode } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useAwaited } from '../../bridge/machine-scope.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import type { FileWork } from './file-work.ts';

export function WorkReport({ work }: { work: FileWork }): ReactNode {
  const report = useSelected(work.report, (value) => value);
  const awaited = useAwaited();
  const online = useOnline();
  if (!report) return null;
  const { tone, title, advice, undo, cancel } = report;
  const isBusy = tone === 'busy';
  return (
    <div className="files-report">
      <Notice
        tone={tone}
        title={title}
        advice={isBusy && !online ? `Waiting for ${awaited}.` : advice}
        onDismiss={isBusy ? undefined : () => work.report.set(undefined)}
      >
        {undo && <Button onClick={undo}>Undo</Button>}
        {cancel && <Button onClick={cancel}>Cancel</Button>}
      </Notice>
    </div>
  );
}
