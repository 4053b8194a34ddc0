import { expect, test } from 'vitest';
import { terminalText, unfenced } from './terminal-text.ts';

test.each([
  ['colours', '\x1b[1;31mred\x1b[0m\r\n', 'red\n'],
  ['private modes and character sets', '\x1b[?25l\x1b[>4;2m\x1b(Bx\x1b=', 'x'],
  ['a title and a link', '\x1b]0;title\x07\x1b]8;;https://a.example\x1b\\text\x1b]8;;\x1b\\', 'text'],
  ['a progress line', '10%\r50%\r100%\r\ndone', '100%\ndone'],
  ['a line that is erased', 'downloading…\r\x1b[Kok\r\nspinner\x1b[2K\x1b[1Gend', 'ok\nend'],
  ['backspaces', 'abc\b\bX', 'aXc'],
  ['a doubled carriage return', 'a\r\r\nb', 'a\nb'],
  ['a sequence that is cut off', 'text\x1b[38;5', 'text'],
  ['tabs and wide characters', 'a\t日本語 🙂', 'a\t日本語 🙂'],
])('plain text from %s', (_, output, text) => {
  expect(terminalText(output)).toBe(text);
});

test.each([
  ['```console\nout\n```', 'out'],
  ['````\n```\ninner\n```\n````\n', '```\ninner\n```'],
  ['```\none\n```\nand\n```\ntwo\n```', '```\none\n```\nand\n```\ntwo\n```'],
  ['plain', 'plain'],
])('%j is shown as %j', (text, shown) => {
  expect(unfenced(text)).toBe(shown);
});
