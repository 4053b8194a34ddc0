import { editor } from 'monaco-editor/editor';
import { isDark, token } from '../../ui/theme.ts';

const TOKEN_COLOURS: Record<string, string[]> = {
  text: ['', 'delimiter', 'identifier', 'operator', 'variable'],
  'code-keyword': ['keyword', 'annotation'],
  'code-string': ['string', 'attribute.value', 'regexp'],
  'code-constant': ['number', 'constant', 'attribute.name'],
  'code-function': ['tag', 'key', 'predefined'],
  'code-type': ['type'],
  'code-comment': ['comment'],
};

const EDITOR_COLOURS: Record<string, string> = {
  'editor.background': 'sunken',
  'editor.foreground': 'text',
  'editor.selectionBackground': 'selection',
  'editorLineNumber.foreground': 'text-soft',
  'editorLineNumber.activeForeground': 'text-soft',
  'diffEditor.insertedLineBackground': 'added-line',
  'diffEditor.insertedTextBackground': 'added-word',
  'diffEditor.removedLineBackground': 'removed-line',
  'diffEditor.removedTextBackground': 'removed-word',
  'diffEditor.unchangedRegionBackground': 'hover',
  'diffEditor.unchangedRegionForeground': 'text-soft',
  'scrollbarSlider.background': 'line-strong',
  'editorCursor.foreground': 'text',
  'editor.lineHighlightBorder': 'line',
  'editor.inactiveSelectionBackground': 'selection',
  'editor.findMatchBackground': 'found',
  'editor.findMatchBorder': 'found-current',
  'editor.findMatchHighlightBackground': 'found',
  'editorBracketMatch.background': 'hover',
  'editorBracketMatch.border': 'line-strong',
  'editorIndentGuide.background1': 'line',
  'editorIndentGuide.activeBackground1': 'line-strong',
  'editorWidget.background': 'raised',
  'editorWidget.foreground': 'text',
  'editorWidget.border': 'line',
  'input.background': 'sunken',
  'input.foreground': 'text',
  'input.border': 'line',
  focusBorder: 'accent',
  // Brackets keep the text's colour, even those that a snippet leaves unmatched.
  ...Object.fromEntries(
    ['foreground1', 'foreground2', 'foreground3', 'unexpectedBracket.foreground'].map((key) => [
      `editorBracketHighlight.${key}`,
      'text',
    ]),
  ),
};

/** Gives every editor the page's present colours. */
export function applyTheme(): void {
  editor.defineTheme('flybridge', {
    base: isDark() ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(TOKEN_COLOURS).flatMap(([name, kinds]) =>
      kinds.map((kind) => ({ token: kind, foreground: token(name) })),
    ),
    colors: {
      ...Object.fromEntries(Object.entries(EDITOR_COLOURS).map(([key, name]) => [key, token(name)])),
      'diffEditor.unchangedRegionShadow': '#00000000',
      'scrollbar.shadow': '#00000000',
    },
  });
  editor.setTheme('flybridge');
}
