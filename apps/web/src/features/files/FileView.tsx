import type { LiveSession } from '@flybridge/client';
import { encodingName } from '@flybridge/protocol';
import { Eye, MessageSquarePlus, Save, WrapText } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useWhenBack } from '../../bridge/machine-scope.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import { quoteInComposer } from '../../workbench/panel.ts';
import { DiskComparison } from './DiskComparison.tsx';
import { MenuButton } from './FileMenu.tsx';
import { FileNotices } from './FileNotices.tsx';
import { FilePreview } from './FilePreview.tsx';
import { diskText, formatOf, inConflict, shownText } from './file-state.ts';
import type { Cursor, EditorHandle } from './monaco-editor.ts';
import type { OpenFile } from './open-file.ts';
import { isMarkdown, RenderedFile } from './RenderedFile.tsx';
import { TextEditor } from './TextEditor.tsx';
import { lineOfChange } from './text-change.ts';
import type { FileMenus } from './use-file-menus.tsx';
import type { Visit } from './use-visits.ts';

const SAVE = { name: 'Save the file', icon: Save, shortcut: KEYS.save };
const QUOTE = { name: 'Add the selection to the message', icon: MessageSquarePlus, shortcut: KEYS.quoteFile };

interface FileViewProps {
  live: LiveSession;
  file: OpenFile;
  menus: FileMenus;
  draftKey: string;
  visible: boolean;
  /** Where in this file the user is still to be taken. */
  visit: Visit | undefined;
  onArrived(): void;
  wrap: boolean;
  onWrap(wrap: boolean): void;
  /** Whether a Markdown file opens rendered. */
  preview: boolean;
  onPreview(preview: boolean): void;
  /** The strip of open files. */
  children: ReactNode;
}

export function FileView({
  live,
  file,
  menus,
  draftKey,
  visible,
  visit,
  onArrived,
  wrap,
  onWrap,
  preview,
  onPreview,
  children,
}: FileViewProps): ReactElement {
  const state = useSelected(file.state, (value) => value);
  const { disk, edit, saving, readProblem } = state;
  const online = useOnline();
  const whenBack = useWhenBack();
  const [editor, setEditor] = useState<EditorHandle>();
  const [cursor, setCursor] = useState<Cursor>();
  const [comparing, setComparing] = useState(false);
  const [text, onDisk, format, conflict] = [shownText(state), diskText(state), formatOf(state), inConflict(state)];
  const comparable = conflict && onDisk !== undefined;
  if (comparing && !comparable) setComparing(false);
  const body = disk?.body.kind === 'text' ? disk.body : undefined;
  const readOnly = body?.writable === false && !edit;

  const canRender = isMarkdown(file.path) && text !== undefined;
  // A line is a place in the source, and an empty file is there to be written.
  const [needsSource, setNeedsSource] = useState(false);
  if (!needsSource && (visit?.line || visit?.diff || text === '')) setNeedsSource(true);
  const rendered = canRender && preview && !needsSource && !comparing;
  const togglePreview = (): void => {
    setNeedsSource(false);
    onPreview(!rendered);
  };

  useEffect(() => editor?.setOptions({ readOnly, wrap }), [editor, readOnly, wrap]);
  useEffect(() => {
    if (!visit || !visible) return;
    if (comparing) return setComparing(false);
    // Otherwise the editor would take the focus whenever the file became text.
    if (!editor) return void (text === undefined && (disk || readProblem) && onArrived());
    const line = (visit.diff && lineOfChange(text ?? '', visit.diff)) ?? visit.line;
    if (line) editor.goTo(line, visit.column);
    if (visit.focus) editor.focus();
    onArrived();
  }, [visit, visible, comparing, editor, text, disk, readProblem, onArrived]);

  // A save that can't be made shows what is in its way.
  const save = (): void => (conflict ? setComparing(comparable) : void file.save());
  const lines = editor && !comparing && !rendered ? cursor?.selected : undefined;
  const quote = (): void => quoteInComposer(draftKey, { path: file.path, lines, code: editor?.selectedText() ?? '' });
  const wrapName = wrap ? 'Stop wrapping lines' : 'Wrap lines';
  const groups = menus
    .of({ path: file.path, isFolder: false }, { line: cursor?.line ?? 1, column: cursor?.column })
    .slice(1);
  useActions([
    ...groups.flat().map(({ name, icon, run }) => visible && { name: `File: ${name}`, subject: file.path, icon, run }),
    visible &&
      canRender && { name: rendered ? 'Show the source' : 'Preview the Markdown', icon: Eye, run: togglePreview },
    visible && text !== undefined && { ...SAVE, subject: file.path, run: save },
    visible && lines && { ...QUOTE, run: quote },
    visible && editor && { name: wrapName, icon: WrapText, run: () => onWrap(!wrap) },
  ]);

  return (
    <section className="file-view" aria-label={file.path}>
      <div className="file-bar">
        {children}
        {canRender && (
          <IconButton
            icon={Eye}
            label="Preview"
            aria-pressed={rendered}
            disabled={text === ''}
            onClick={togglePreview}
          />
        )}
        {text !== undefined && !rendered && (
          <IconButton icon={WrapText} label="Wrap lines" aria-pressed={wrap} onClick={() => onWrap(!wrap)} />
        )}
        {text !== undefined && (
          <Button
            look={edit && !conflict ? 'primary' : 'quiet'}
            disabled={!edit || saving || conflict}
            title={`${SAVE.name} (${SAVE.shortcut.label})`}
            aria-keyshortcuts={SAVE.shortcut.aria}
            onClick={save}
          >
            Save
          </Button>
        )}
        <MenuButton label="File actions" groups={groups.map((group) => group.map(({ keys: _, ...item }) => item))} />
      </div>
      <FileNotices file={file} comparing={comparing} onCompare={setComparing} />
      <div className="file-body">
        {text === undefined ? (
          <FilePreview path={file.path} body={disk?.body} problem={readProblem} />
        ) : (
          <TextEditor file={file} hidden={comparing || rendered} onReady={setEditor} onCursor={setCursor} />
        )}
        {rendered && <RenderedFile live={live} path={file.path} text={text} />}
        {comparing && <DiskComparison path={file.path} disk={onDisk ?? ''} edited={text ?? ''} />}
        {lines && (
          <Button
            className="file-quote"
            title={`${QUOTE.name} (${QUOTE.shortcut.label})`}
            aria-keyshortcuts={QUOTE.shortcut.aria}
            onClick={quote}
          >
            <MessageSquarePlus />
            Add to message
          </Button>
        )}
      </div>
      <div className="file-status">
        <span className="clip" title={file.path}>
          {file.path}
        </span>
        <span role="status">
          {saving ? (online ? 'Saving…' : `Saves ${whenBack}`) : edit ? 'Unsaved' : readOnly && 'Read-only'}
        </span>
        {editor && cursor && !rendered && (
          <span className="file-position">
            Ln {cursor.line}, Col {cursor.column}
          </span>
        )}
        {format && <span>{encodingName(format)}</span>}
        {body && <span>{body.lineEnds === 'mixed' ? 'Mixed line ends' : body.lineEnds}</span>}
      </div>
    </section>
  );
}
