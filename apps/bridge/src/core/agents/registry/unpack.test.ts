import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { newSandbox } from '@flybridge/driver/vitest';
import { Header } from 'tar';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { unpack } from './unpack.ts';

function target(sandbox, bytes) {
  const folder = join(sandbox.home, 'agents/a');
  mkdirSync(folder, { recursive: true });
  return { folder, done: unpack(sandbox.write('../archive', bytes), folder, './agent', new AbortController().signal) };
}

function zipOf(files) {
  const zip = new ZipFile();
  for (const [name, content, mode] of files) zip.addBuffer(Buffer.from(content), name, { mode });
  zip.end();
  return buffer(zip.outputStream);
}

function tarOf(...items) {
  const blocks = items.map((item) => {
    const header = new Header({ type: 'File', size: 0, mode: 0o644, ...item });
    header.encode();
    return header.block;
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const LARGE = 'large '.repeat(200_000);

test.each(['tar', 'tar.gz', 'tar.bz2', 'zip'])('unpacks a %s with its run bits and its links', async (kind) => {
  const sandbox = newSandbox();
  sandbox.write('bin/agent', LARGE, 0o755);
  symlinkSync('bin/agent', join(sandbox.project, 'agent'));
  const bytes =
    kind === 'zip'
      ? await zipOf([
          ['bin/agent', LARGE, 0o100755],
          ['agent', 'bin/agent', 0o120777],
        ])
      : execFileSync('tar', [{ tar: '-c', 'tar.gz': '-cz', 'tar.bz2': '-cj' }[kind], '.'], {
          cwd: sandbox.project,
          maxBuffer: 1e7,
        });
  const { folder, done } = target(sandbox, bytes);
  await done;
  expect(readFileSync(join(folder, 'agent'), 'utf8')).toBe(LARGE);
  expect(statSync(join(folder, 'agent')).mode & 0o100).toBe(0o100);
});

test('a download that is the program itself is put in place, and anything else is refused', async () => {
  const { folder, done } = target(newSandbox(), '#!/bin/sh\n');
  await done;
  expect(readdirSync(folder)).toEqual(['agent']);
  await expect(target(newSandbox(), '<html>Not found</html>').done).rejects.toThrow(/neither a program nor/);
  await expect(
    target(newSandbox(), execFileSync('tar', ['-cz', import.meta.filename], { stdio: 'pipe' }).subarray(0, 500)).done,
  ).rejects.toThrow(/end of file/);
});

test.each([
  ['a path that climbs', () => tarOf({ path: '../escaped' })],
  ['a full path', (home) => tarOf({ path: `${home}/agents/escaped` })],
  ['a link out', () => tarOf({ path: 'out', type: 'SymbolicLink', linkpath: '..' }, { path: 'out/escaped' })],
  [
    'a chain of links that each look inside',
    () =>
      tarOf(
        { path: 'b', type: 'SymbolicLink', linkpath: 'a/..' },
        { path: 'a', type: 'SymbolicLink', linkpath: '.' },
        { path: 'b/escaped' },
      ),
  ],
  ['a hard link out', () => tarOf({ path: 'in', type: 'Link', linkpath: '../../archive' })],
  [
    'a link out of a zip',
    () =>
      zipOf([
        ['out', '..', 0o120777],
        ['out/escaped', 'x'],
      ]),
  ],
  [
    'a path that climbs out of a zip',
    async () => Buffer.from((await zipOf([['xx/escaped', 'x']])).toString('latin1').replaceAll('xx/', '../'), 'latin1'),
  ],
])('%s fails the archive, and nothing is written outside', async (_, make) => {
  const sandbox = newSandbox();
  await expect(target(sandbox, await make(sandbox.home)).done).rejects.toThrow(
    /outside the agent's folder|invalid relative path/,
  );
  expect(readdirSync(join(sandbox.home, 'agents'))).toEqual(['a']);
});
