import { editor, languages } from 'monaco-editor/editor';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/diffEditor/register';
import 'monaco-editor/languages/definitions/register.all';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import { baseName } from '../paths.ts';
import { CODE_FONT_SIZE, onSchemeChange, token } from '../theme.ts';
import { BLANK, CONTEXT_LINES, LINE_HEIGHT, MIN_FOLDED_LINES, PADDING } from './geometry.ts';
import { type DiffPlaces, placesIn } from './monaco-places.ts';
import { applyTheme } from './monaco-theme.ts';

/** Everything that needs Monaco. It is loaded with the first diff. */

// `monaco` is the name under which scripts that drive a page expect to find it.
Object.assign(self, { MonacoEnvironment: { getWorker: () => new EditorWorker() }, monaco: { editor } });
applyTheme();
onSchemeChange(applyTheme);

/** Colouring this many lines takes a few milliseconds. */
const EAGERLY_COLOURED_LINES = 500;

export interface DiffMount {
  path: string;
  before: string;
  after: string;
  /** Called once the diff has been computed, and whenever the height that it needs changes. */
  onHeight(height: number): void;
}

/** Shows a diff in `element` until `signal` aborts. */
export async function mountDiff(
  element: HTMLElement,
  { path, before, after, onHeight }: DiffMount,
  signal: AbortSignal,
): Promise<DiffPlaces | undefined> {
  const language = languageOf(path);
  // Loads the language's grammar.
  await editor.colorize('', language, {});
  if (signal.aborted) return undefined;
  const models = { original: editor.createModel(before, language), modified: editor.createModel(after, language) };
  // Removed lines are drawn once, with whatever colours the original has by then.
  editor.colorizeModelLine(models.original, Math.min(models.original.getLineCount(), EAGERLY_COLOURED_LINES));
  const widget = editor.createDiffEditor(element, {
    readOnly: true,
    domReadOnly: true,
    automaticLayout: true,
    renderSideBySide: false,
    // Otherwise a change of indentation alone would be approved unseen.
    ignoreTrimWhitespace: false,
    hideUnchangedRegions: { enabled: true, contextLineCount: CONTEXT_LINES, minimumLineCount: MIN_FOLDED_LINES },
    // Many agents send snippets, and don't say so or where they start. Only a new file's numbers are sure.
    lineNumbers: before === BLANK ? (line) => (line < models.modified.getLineCount() ? `${line} ` : '') : 'off',
    lineNumbersMinChars: 3,
    lineDecorationsWidth: 24,
    wordWrap: 'on',
    stopRenderingLineAfter: -1,
    fontFamily: token('font-code'),
    fontSize: CODE_FONT_SIZE,
    lineHeight: LINE_HEIGHT,
    padding: { top: PADDING, bottom: PADDING },
    tabFocusMode: true,
    scrollBeyondLastLine: false,
    scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 8, useShadows: false },
    guides: { indentation: false },
    matchBrackets: 'never',
    renderLineHighlight: 'none',
    renderOverviewRuler: false,
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    renderGutterMenu: false,
    renderMarginRevertIcon: false,
    folding: false,
    contextmenu: false,
  });
  // The labels that are given at creation are dropped by the editor's first update of its options.
  widget.updateOptions({
    originalAriaLabel: `${path}, before`,
    modifiedAriaLabel: `${path}, after`,
  } as editor.IDiffEditorOptions);
  const viewModel = widget.createViewModel(models);
  const modified = widget.getModifiedEditor();
  const report = (): void => {
    if (!signal.aborted && widget.getLineChanges()) onHeight(modified.getContentHeight());
  };
  widget.onDidUpdateDiff(report);
  modified.onDidContentSizeChange(report);
  widget.setModel(viewModel);

  signal.addEventListener('abort', () => {
    widget.setModel(null);
    widget.dispose();
    // The worker fails a diff whose models go while it is still at work.
    void viewModel.waitForDiff().finally(() => {
      viewModel.dispose();
      models.original.dispose();
      models.modified.dispose();
    });
  });
  return placesIn(widget);
}

function languageOf(path: string): string {
  const name = baseName(path);
  // Monaco's JSON support is a whole language service, and JavaScript's colours do for reading.
  if (/\.jsonc?$/.test(name)) return 'javascript';
  const matches = ({ extensions, filenames }: languages.ILanguageExtensionPoint): boolean =>
    filenames?.includes(name) || (extensions?.some((extension) => name.endsWith(extension)) ?? false);
  return languages.getLanguages().find(matches)?.id ?? 'plaintext';
}
