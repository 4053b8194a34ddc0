import type { FilePlace } from '../../ui/file-place.ts';

/** Links that open a file in the user's own editor. */

export const EDITORS = {
  vscode: { name: 'VS Code', family: 'code' },
  'vscode-insiders': { name: 'VS Code Insiders', family: 'code' },
  cursor: { name: 'Cursor', family: 'code' },
  windsurf: { name: 'Windsurf', family: 'code' },
  zed: { name: 'Zed', family: 'zed' },
  idea: { name: 'IntelliJ IDEA', family: 'jetbrains' },
  webstorm: { name: 'WebStorm', family: 'jetbrains' },
  pycharm: { name: 'PyCharm', family: 'jetbrains' },
  goland: { name: 'GoLand', family: 'jetbrains' },
} as const;

export interface EditorChoice {
  /** It is also the scheme of the editor's links. */
  editor: keyof typeof EDITORS;
  /** How this computer's `ssh` reaches the bridge's machine, if that is another. */
  sshHost?: string;
}

/** Why no link can be made with this choice. */
export function problemWith({ editor, sshHost }: EditorChoice): string | undefined {
  if (sshHost === undefined) return undefined;
  const { name, family } = EDITORS[editor];
  if (family === 'jetbrains')
    return `${name} has no link that opens a file on another machine. Open the project with JetBrains Gateway, or choose another editor.`;
  return /^(\w[\w.-]*@)?\w[\w.-]*(:\d{1,5})?$/.test(sshHost)
    ? undefined
    : 'Write the SSH host as host, user@host or user@host:port.';
}

/** `path` is a full one. Without a line, it is a folder's: over SSH, VS Code tells the two apart by that. */
export function editorLink({ editor, sshHost }: EditorChoice, { path, line, column = 1 }: FilePlace): string {
  const { family } = EDITORS[editor];
  if (family === 'jetbrains') return `${editor}://open?file=${encoded(path)}${line ? `&line=${line}` : ''}`;
  const slashed = /^[a-z]:\\/i.test(path) ? `/${path.replaceAll('\\', '/')}` : path;
  const place =
    encoded(slashed)
      .replaceAll('%2F', '/')
      .replace(/^(\/[a-z])%3A/i, '$1:') + (line ? `:${line}:${column}` : '');
  if (!sshHost) return `${editor}://file${place}`;
  return family === 'zed' ? `zed://ssh/${sshHost}${place}` : `${editor}://vscode-remote/ssh-remote+${sshHost}${place}`;
}

/** A name that is not UTF-8 has lone surrogates, which no URL can hold. */
function encoded(path: string): string {
  return encodeURIComponent(path.replace(/\p{Surrogate}/gu, '\ufffd'));
}

/** `hostname` is a machine's SSH host, or the page's own: that is the only hint at where the bridge runs. */
export function likelyChoice(hostname: string): EditorChoice {
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$|\.localhost$/.test(hostname);
  return { editor: 'vscode', sshHost: isLocal ? undefined : hostname };
}
