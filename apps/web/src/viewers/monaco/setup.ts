import { editor, languages } from 'monaco-editor/editor';
import { codeLineHeight } from '../../ui/theme.ts';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/languages/definitions/register.all';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import { baseName } from '../../ui/paths.ts';
import { codeFontSize, onSchemeChange, token } from '../../ui/theme.ts';
import { PADDING } from './geometry.ts';
import { applyTheme } from './theme.ts';

/** What every Monaco editor on the page has in common. Import it only from code that is loaded on demand. */

/** Colouring this many lines takes a few milliseconds. */
const EAGERLY_COLOURED_LINES = 500;

// `monaco` is the name under which scripts that drive a page expect to find it.
Object.assign(self, { MonacoEnvironment: { getWorker: () => new EditorWorker() }, monaco: { editor } });
applyTheme();
onSchemeChange(() => {
  applyTheme();
  // A new theme drops every colour.
  for (const model of editor.getModels()) colourNow(model);
});

/** Colours a text's start. By itself Monaco waits for idle time, which a busy page may not have. */
export function colourNow(model: editor.ITextModel): void {
  editor.colorizeModelLine(model, Math.min(model.getLineCount(), EAGERLY_COLOURED_LINES));
}

export function commonOptions(): editor.IEditorOptions {
  return {
    automaticLayout: true,
    fontFamily: token('font-code'),
    fontSize: codeFontSize(),
    lineHeight: codeLineHeight(),
    padding: { top: PADDING, bottom: PADDING },
    lineNumbersMinChars: 3,
    stopRenderingLineAfter: -1,
    scrollBeyondLastLine: false,
    scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 8, useShadows: false },
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    contextmenu: false,
  };
}

/** A file's language, once its grammar has loaded. */
export async function loadLanguage(path: string): Promise<string> {
  const language = languageOf(path);
  await editor.colorize('', language, {});
  return language;
}

function languageOf(path: string): string {
  const name = baseName(path);
  // Monaco's JSON support is a whole language service, and JavaScript's colours do for reading.
  if (/\.jsonc?$/.test(name)) return 'javascript';
  const matches = ({ extensions, filenames }: languages.ILanguageExtensionPoint): boolean =>
    filenames?.includes(name) || (extensions?.some((extension) => name.endsWith(extension)) ?? false);
  return languages.getLanguages().find(matches)?.id ?? 'plaintext';
}
