import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test, vi } from 'vitest';
import { listFiles } from './file-list.ts';
import { candidatesOf, FileSearch, rank as rankCandidates } from './file-search.ts';

const rank = (paths, query) => rankCandidates(candidatesOf(paths), query);

test('the list honours ignore files at every level, those above the folder too', async () => {
  const sandbox = newSandbox();
  const files = {
    '.git/info/exclude': 'excluded',
    '.gitignore': '\ufeff*.log\r\nbuild/\r\n/app/generated\r\n',
    'app/.ignore': '/fixtures',
    'app/sub/.gitignore': '!kept.log',
  };
  for (const name of [
    'a.ts',
    'a.log',
    'excluded',
    'generated',
    'fixtures/x',
    'build/x',
    'sub/kept.log',
    'sub/other.log',
    'sub/build',
    'sub/fixtures',
    '...',
  ])
    files[`app/${name}`] = '';
  for (const [name, text] of Object.entries(files)) sandbox.write(name, text);
  symlinkSync('.', join(sandbox.project, 'app/loop'));
  const wanted = [
    '...',
    '.ignore',
    'a.ts',
    'loop',
    'sub/',
    'sub/.gitignore',
    'sub/build',
    'sub/fixtures',
    'sub/kept.log',
  ];
  expect((await listFiles(join(sandbox.project, 'app'))).sort()).toEqual(wanted);
  expect((await listFiles(sandbox.project)).sort()).toEqual([
    '.gitignore',
    'app/',
    ...wanted.map((path) => `app/${path}`),
  ]);
});

test.each([
  ['login', 'src/auth/login.ts'],
  ['LoFo', 'src/ui/LoginForm.tsx'],
  ['auth/lg', 'src/auth/login.ts'],
  ['auth', 'src/auth/'],
  ['[id]', 'pages/[id].ts'],
])('%s finds %s first, behind any number of poor matches', (query, best) => {
  const noise = Array.from({ length: 5000 }, (_, index) => `a/u/t/h/l/o/g/i/n/f/o/${index}`);
  expect(rank([...noise, 'src/auth/', 'src/ui/LoginForm.tsx', 'src/auth/login.ts', 'pages/[id].ts'], query)[0]).toBe(
    best,
  );
});

test('a file that is made later is found', async () => {
  const sandbox = newSandbox();
  const search = new FileSearch();
  expect(await search.search(sandbox.project, 'later')).toEqual([]);
  sandbox.write('later.ts');
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 2_001);
  await expect.poll(() => search.search(sandbox.project, 'later')).toEqual(['later.ts']);
});

test.each(['cafe', 'café', 'cafe\u0301'])('%s finds a name with an accent, however that is encoded', (query) => {
  const wanted = ['a/café.txt', 'b/cafe\u0301.txt'];
  expect(rank([...wanted, 'other.txt'], query).sort()).toEqual(wanted);
});

test.each(['設定', '설정', 'ガイド', 'йод', 'हिंदी'])('%s finds its file', (name) => {
  expect(rank(['other.txt', `${name}.md`], name)).toEqual([`${name}.md`]);
});
