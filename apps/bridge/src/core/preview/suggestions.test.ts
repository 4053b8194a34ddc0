import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { suggestCommands } from './suggestions.ts';

async function suggested(files) {
  const folder = mkdtempSync(join(tmpdir(), 'flybridge-suggest-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files))
    if (text === null) mkdirSync(join(folder, name));
    else writeFileSync(join(folder, name), text);
  const { commands, problems } = await suggestCommands(folder);
  return [...commands.map(({ command }) => command), ...problems];
}

const scripts = (...names) => JSON.stringify({ scripts: Object.fromEntries(names.map((name) => [name, 'x'])) });

test('scripts are run by the project’s package manager, servers first, without hooks', async () => {
  const all = scripts('build', 'prebuild', 'postinstall', 'preview', 'test:unit', 'dev');
  expect(await suggested({ 'package.json': `\ufeff${all}`, 'pnpm-lock.yaml': '', 'index.html': '' })).toEqual([
    'pnpm run dev',
    'pnpm run preview',
    'pnpm run build',
    'pnpm run test:unit',
  ]);
  expect(await suggested({ 'package.json': '{"packageManager":"yarn@4.0.0","scripts":{"a":"b"}}' })).toEqual([
    'yarn run a',
  ]);
});

test('a script’s name never becomes shell syntax or a flag', async () => {
  expect(await suggested({ 'package.json': scripts('a; touch b', '$(x)', '--help', 'a b', 'ok') })).toEqual([
    'npm run ok',
  ]);
});

test('other kinds of project are known by their files', async () => {
  const files = {
    Procfile: 'web: bin/web -p $PORT\r\n# x: y\r\n',
    Makefile: 'run := 1\nserve: a\nclean:\n',
    'go.mod': '',
  };
  expect(await suggested(files)).toEqual(['make serve', 'bin/web -p $PORT', 'go run .']);
  expect(await suggested({ 'deno.jsonc': '{ // c\n"tasks": { "dev": { "command": "x" }, }}' })).toEqual([
    'deno task dev',
  ]);
  expect(await suggested({ 'index.html': '' })).toEqual([
    expect.stringMatching(/http\.server .* --bind 127\.0\.0\.1$/),
  ]);
});

test('a file that can’t be read says why, and costs only its own commands', async () => {
  const files = {
    'package.json': '{\n"scripts": oops }',
    Procfile: null,
    Makefile: ' '.repeat(2 ** 20 + 1),
    'Cargo.toml': '',
  };
  expect(await suggested(files)).toEqual([
    'cargo run',
    'package.json gave no commands: its JSON is invalid at line 2.',
    'Procfile gave no commands: it is a folder.',
    'Makefile gave no commands: it has 1048577 bytes, and the limit is 1048576.',
  ]);
  for (const text of ['null', '[]', '{"scripts":"dev"}', '{"scripts":{"dev":null}}'])
    expect(await suggested({ 'package.json': text })).toEqual([]);
});
