import { editor, type IRange, KeyCode, KeyMod, Range } from 'monaco-editor/editor';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/lineSelection/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/readOnlyMessage/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
import { commonOptions, loadLanguage } from '../../viewers/monaco/setup.ts';
import { baseOf, shownText } from './file-state.ts';
import type { OpenFile } from './open-file.ts';
import { spliceBetween } from './text-change.ts';

/** The editor of the Files tab. It is loaded, with Monaco, when the first text is shown. */

/** Drawing a longer line, as a minified file has, makes every key slow. A click shows the rest. */
const DRAWN_LINE_CHARACTERS = 10_000;

/** The palette's keys begin a chord in Monaco, and on a Mac those of the Changes tab are an option of its find bar. */
const KEYS_OF_THE_PAGE = [KeyMod.CtrlCmd | KeyCode.KeyK, KeyMod.CtrlCmd | KeyMod.Alt | KeyCode.KeyC];

editor.addKeybindingRules(KEYS_OF_THE_PAGE.map((keybinding) => ({ keybinding, command: null })));

export interface Cursor {
  line: number;
  column: number;
  /** The first and the last of the lines that are selected, if any text is. */
  selected: [number, number] | undefined;
}

export interface EditorHandle {
  focus(): void;
  /** Puts the cursor on a line in the middle of the view, and marks it until the cursor moves. */
  goTo(line: number, column?: number): void;
  selectedText(): string;
  setOptions(options: { readOnly: boolean; wrap: boolean }): void;
}

/** What outlives an editor, so that a file is found again with its history and its place. */
interface Document {
  model: editor.ITextModel;
  view: editor.ICodeEditorViewState | null;
}

const documents = new WeakMap<OpenFile, Document>();

/** Shows a file in `element` until `signal` aborts. */
export async function mountEditor(
  element: HTMLElement,
  file: OpenFile,
  onCursor: (cursor: Cursor) => void,
  signal: AbortSignal,
): Promise<EditorHandle | undefined> {
  const language = await loadLanguage(file.path);
  if (signal.aborted || file.closed.aborted) return undefined;
  const document = documents.get(file) ?? createDocument(file, language);
  const widget = editor.create(element, {
    ...commonOptions(),
    model: document.model,
    ariaLabel: file.path,
    minimap: { enabled: false },
    stopRenderingLineAfter: DRAWN_LINE_CHARACTERS,
    lineNumbersMinChars: 4,
    lineDecorationsWidth: 4,
    scrollbar: { ...commonOptions().scrollbar, horizontalScrollbarSize: 8 },
    readOnlyMessage: { value: 'The bridge has no permission to write this file.' },
  });
  widget.restoreViewState(document.view);
  const mark = widget.createDecorationsCollection();
  const report = (): void => {
    const selection = widget.getSelection();
    if (!selection) return;
    const { startLineNumber, endLineNumber } = withoutLastBreak(document.model, selection);
    onCursor({
      line: selection.positionLineNumber,
      column: selection.positionColumn,
      selected: selection.isEmpty() ? undefined : [startLineNumber, endLineNumber],
    });
  };
  widget.onDidChangeCursorSelection(() => {
    mark.clear();
    report();
  });
  report();
  signal.addEventListener('abort', () => {
    document.view = widget.saveViewState();
    widget.dispose();
  });
  return {
    focus: () => widget.focus(),
    goTo(line, column = 1) {
      const position = document.model.validatePosition({ lineNumber: line, column });
      widget.layout();
      widget.setPosition(position);
      widget.revealPositionInCenter(position, editor.ScrollType.Immediate);
      mark.set([{ range: Range.fromPositions(position), options: { isWholeLine: true, className: 'sought-line' } }]);
    },
    selectedText() {
      const selection = widget.getSelection();
      return selection ? document.model.getValueInRange(withoutLastBreak(document.model, selection)) : '';
    },
    setOptions: ({ readOnly, wrap }) => widget.updateOptions({ readOnly, wordWrap: wrap ? 'on' : 'off' }),
  };
}

/** Selecting whole lines ends at the start of the next, which nobody means to include. */
function withoutLastBreak(model: editor.ITextModel, range: Range): IRange {
  const { startLineNumber, endLineNumber, endColumn } = range;
  if (endColumn > 1 || endLineNumber === startLineNumber) return range;
  return Range.fromPositions(range.getStartPosition(), {
    lineNumber: endLineNumber - 1,
    column: model.getLineMaxColumn(endLineNumber - 1),
  });
}

/** The model and the file's state follow each other until the file is closed. */
function createDocument(file: OpenFile, language: string): Document {
  let agreed = shownText(file.state.value) ?? '';
  const model = editor.createModel(agreed, language);
  // An empty model would take the system's line end.
  model.setEOL(editor.EndOfLineSequence.LF);
  let following = false;
  let base = baseOf(file.state.value);
  let step = model.getAlternativeVersionId();
  /** For each Undo or Redo across a change on disk, by the steps that it goes from and to: the base of the text it leads to. */
  const crossings = new Map<string, string | null>();
  model.onDidChangeContent(() => {
    const from = step;
    step = model.getAlternativeVersionId();
    if (following) return;
    agreed = model.getValue(editor.EndOfLinePreference.LF, true);
    file.apply({ type: 'typed', text: agreed, base: crossings.get(`${from} ${step}`) });
  });
  const unsubscribe = file.state.subscribe(() => {
    const wanted = shownText(file.state.value) ?? agreed;
    const earlier = { base, step };
    base = baseOf(file.state.value);
    if (wanted === agreed) return;
    agreed = wanted;
    // As an edit, it leaves the view where it is, and Undo brings back what it replaced.
    const { start, end, text } = spliceBetween(model.getValue(), wanted);
    const range = Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
    following = true;
    model.pushStackElement();
    model.pushEditOperations(null, [{ range, text }], () => null);
    model.pushStackElement();
    following = false;
    crossings.set(`${step} ${earlier.step}`, earlier.base).set(`${earlier.step} ${step}`, base);
  });
  file.closed.addEventListener('abort', () => {
    unsubscribe();
    model.dispose();
  });
  const document = { model, view: null };
  documents.set(file, document);
  return document;
}
