import { expect, test } from 'vitest';
import { parseRegistry } from './manifest.ts';

const URL = 'https://registry.example/v1/registry.json';
const entry = (id, distribution, fields) => ({
  id,
  name: id,
  version: '1.2.3',
  description: '',
  distribution,
  ...fields,
});
const read = (...agents) => parseRegistry(JSON.stringify({ agents }), URL, 'linux-x86_64');

test('reads the three kinds of the live format, each pinned to a version', () => {
  const binary = { 'linux-x86_64': { archive: 'a.tar.gz', cmd: './a', sha256: 'A'.repeat(64) }, 'darwin-aarch64': 7 };
  const { manifests, skipped } = read(
    entry('binary', { binary }),
    entry('pinned', { npx: { package: '@scope/a@2.0.0', args: ['--acp'] } }),
    entry('loose', { npx: { package: 'a@latest' }, uvx: { package: 'b[acp]' } }),
    entry('elsewhere', { binary: { 'windows-x86_64': { archive: 'a.zip', cmd: 'a.exe' } } }),
  );
  expect(skipped).toEqual([]);
  expect(manifests.map(({ sources }) => sources)).toMatchObject([
    [{ kind: 'binary', archive: 'https://registry.example/v1/a.tar.gz', sha256: 'a'.repeat(64) }],
    [{ kind: 'npx', spec: '@scope/a@2.0.0', args: ['--acp'] }],
    [{ spec: 'a@1.2.3' }, { kind: 'uvx', spec: 'b[acp]==1.2.3' }],
    [],
  ]);
});

test("reads the proposal's format: JSONC, with platforms directly under distribution", () => {
  const text =
    '// One agent\n{ "id": "a", "name": "A", "version": "1.0.0", "distribution": { "linux-x86_64": { "archive": "https://a.example/a.zip", "cmd": "./a", }, }, }';
  expect(parseRegistry(text, URL, 'linux-x86_64').manifests).toMatchObject([
    { id: 'a', sources: [{ kind: 'binary', cmd: './a' }] },
  ]);
});

test('a bad entry costs only itself, and is named with its fault', () => {
  const good = entry('good', { npx: { package: 'good' } });
  const { manifests, skipped } = read(
    null,
    entry('../up', {}),
    entry('flag', { npx: { package: '--registry=https://other.example' } }),
    entry('local', { 'linux-x86_64': { archive: 'file:///etc/passwd', cmd: 'a' } }),
    entry('sum', { 'linux-x86_64': { archive: 'a.zip', cmd: 'a', checksum: 'md5:0' } }),
    good,
    good,
  );
  expect(manifests.map(({ id }) => id)).toEqual(['good']);
  expect(skipped).toEqual(
    [/^entry 1/, /id is missing or invalid/, /not a name/, /not HTTPS/, /not a SHA-256/, /used twice/].map((fault) =>
      expect.stringMatching(fault),
    ),
  );
});
