import { expect, test } from 'vitest';
import { editorLink, likelyChoice, problemWith } from './editor-link.ts';

const FILE = { path: '/w/c# notes.md', line: 3, column: 5 };

test.each([
  [{ editor: 'vscode' }, FILE, 'vscode://file/w/c%23%20notes.md:3:5'],
  [{ editor: 'cursor' }, { path: 'C:\\w/a.ts', line: 1 }, 'cursor://file/C:/w/a.ts:1:1'],
  [{ editor: 'zed' }, { path: '/w' }, 'zed://file/w'],
  [{ editor: 'idea' }, FILE, 'idea://open?file=%2Fw%2Fc%23%20notes.md&line=3'],
  [{ editor: 'vscode', sshHost: 'ada@box' }, FILE, 'vscode://vscode-remote/ssh-remote+ada@box/w/c%23%20notes.md:3:5'],
  [{ editor: 'zed', sshHost: 'box:2222' }, { path: '/w' }, 'zed://ssh/box:2222/w'],
] as const)('%o opens %o by %s', (choice, place, link) => {
  expect(problemWith(choice)).toBeUndefined();
  expect(editorLink(choice, place)).toBe(link);
});

test('a choice that can make no link says why', () => {
  expect(problemWith({ editor: 'idea', sshHost: 'box' })).toContain('Gateway');
  for (const sshHost of ['', '-o x', 'a/b']) expect(problemWith({ editor: 'zed', sshHost })).toContain('user@host');
});

test('a bridge under another name than this computer’s is taken to be remote', () => {
  const hosts = ['localhost', '127.0.0.1', '[::1]', 'box.example'];
  expect(hosts.map((host) => likelyChoice(host).sshHost)).toEqual([undefined, undefined, undefined, 'box.example']);
});
