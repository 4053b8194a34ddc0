import { X } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { Confirm } from '../../ui/Confirm.tsx';
import type { OpenFile } from './open-file.ts';
import type { Workspace } from './workspace.ts';

const MIDDLE_BUTTON = 1;

/** The strip of open files. */
export function OpenFiles({ workspace, onPick }: { workspace: Workspace; onPick(path: string): void }): ReactElement {
  const { files, current } = useSelected(workspace.layout, (layout) => layout);
  const [toClose, setToClose] = useState<OpenFile>();
  const nameOf = (path: string, parts = 1): string => path.split('/').slice(-parts).join('/');
  const hasNamesake = (file: OpenFile): boolean =>
    files.some((other) => other !== file && nameOf(other.path) === nameOf(file.path));
  return (
    <>
      <ul className="open-files" aria-label="Open files">
        {files.map((file) => (
          <Chip
            key={file.path}
            file={file}
            name={nameOf(file.path, hasNamesake(file) ? 2 : 1)}
            current={file === current}
            onPick={() => onPick(file.path)}
            onClose={() => (file.state.value.edit ? setToClose(file) : workspace.close(file))}
          />
        ))}
      </ul>
      {toClose && (
        <Confirm
          title="Close without saving?"
          action="Discard edits"
          onClose={() => setToClose(undefined)}
          onConfirm={() => {
            workspace.close(toClose);
            setToClose(undefined);
          }}
        >
          <span className="wraps">Your edits to {toClose.path} will be lost.</span>
        </Confirm>
      )}
    </>
  );
}

interface ChipProps {
  file: OpenFile;
  name: string;
  current: boolean;
  onPick(): void;
  onClose(): void;
}

function Chip({ file, name, current, onPick, onClose }: ChipProps): ReactElement {
  const element = useRef<HTMLLIElement>(null);
  const unsaved = useSelected(file.state, ({ edit }) => edit !== undefined);
  useEffect(() => {
    if (current) element.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [current]);
  return (
    <li ref={element} data-unsaved={unsaved || undefined}>
      <button
        type="button"
        className="clip"
        title={file.path}
        aria-label={unsaved ? `${name}, unsaved` : name}
        aria-current={current}
        onClick={onPick}
        onAuxClick={({ button }) => button === MIDDLE_BUTTON && onClose()}
      >
        {name}
      </button>
      <button type="button" className="open-file-close" aria-label={`Close ${name}`} title="Close" onClick={onClose}>
        <X />
      </button>
    </li>
  );
}
