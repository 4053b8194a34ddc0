import { type ReactElement, useEffect, useRef, useState } from 'react';
import { codeFontLoaded } from '../../ui/theme.ts';
import type { Cursor, EditorHandle } from './monaco-editor.ts';
import type { OpenFile } from './open-file.ts';

interface TextEditorProps {
  file: OpenFile;
  hidden: boolean;
  onReady(handle: EditorHandle | undefined): void;
  onCursor(cursor: Cursor): void;
}

export function TextEditor({ file, hidden, onReady, onCursor }: TextEditorProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    const frame = element.current;
    if (!frame) return;
    const mounted = new AbortController();
    Promise.all([import('./monaco-editor.ts'), codeFontLoaded()])
      .then(([{ mountEditor }]) => mountEditor(frame, file, onCursor, mounted.signal))
      .then((handle) => mounted.signal.aborted || onReady(handle))
      .catch(() => setFailed(true));
    return () => {
      mounted.abort();
      onReady(undefined);
    };
  }, [file, onReady, onCursor]);
  return failed ? (
    <p className="panel-empty" role="alert">
      The editor could not be loaded. Reload the page to try again. Unsaved edits are kept.
    </p>
  ) : (
    <div ref={element} className="file-editor" hidden={hidden} />
  );
}
