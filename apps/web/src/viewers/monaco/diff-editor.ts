import { editor } from 'monaco-editor/editor';
import 'monaco-editor/features/diffEditor/register';
import { CONTEXT_LINES, MIN_FOLDED_LINES } from './geometry.ts';
import { colourNow, commonOptions, loadLanguage } from './setup.ts';

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export interface DiffSpec {
  path: string;
  before: string;
  after: string;
  options: editor.IDiffEditorOptions;
  /** Called once the diff has been computed, and whenever the height that it needs changes. */
  onHeight(height: number): void;
}

/** A read-only diff editor in `element`, until `signal` aborts. */
export async function createDiff(
  element: HTMLElement,
  { path, before, after, options, onHeight }: DiffSpec,
  signal: AbortSignal,
): Promise<editor.IStandaloneDiffEditor | undefined> {
  const language = await loadLanguage(path);
  if (signal.aborted) return undefined;
  const models = { original: editor.createModel(before, language), modified: editor.createModel(after, language) };
  const disposeModels = (): undefined => {
    models.original.dispose();
    models.modified.dispose();
  };
  // Removed lines are drawn once, with whatever colours the original has by then.
  colourNow(models.original);
  // Each of the three steps takes tens of milliseconds, and a key should not have to wait for all of them.
  await nextTask();
  if (signal.aborted) return disposeModels();
  const widget = editor.createDiffEditor(element, {
    ...commonOptions(),
    readOnly: true,
    domReadOnly: true,
    renderSideBySide: false,
    // Otherwise a change of indentation alone would be approved unseen.
    ignoreTrimWhitespace: false,
    hideUnchangedRegions: { enabled: true, contextLineCount: CONTEXT_LINES, minimumLineCount: MIN_FOLDED_LINES },
    lineDecorationsWidth: 24,
    wordWrap: 'on',
    tabFocusMode: true,
    guides: { indentation: false },
    matchBrackets: 'never',
    renderLineHighlight: 'none',
    renderOverviewRuler: false,
    renderGutterMenu: false,
    renderMarginRevertIcon: false,
    folding: false,
    ...options,
  });
  updateDiffOptions(widget, path);
  await nextTask();
  if (signal.aborted) {
    widget.dispose();
    return disposeModels();
  }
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
      disposeModels();
    });
  });
  return widget;
}

/** Each update of its options drops the editor's labels, those given at its creation too, so they go with every one. */
export function updateDiffOptions(
  widget: editor.IDiffEditor,
  path: string,
  options: editor.IDiffEditorOptions = {},
): void {
  const labels = { originalAriaLabel: `${path}, before`, modifiedAriaLabel: `${path}, after` };
  widget.updateOptions({ ...options, ...labels });
}
