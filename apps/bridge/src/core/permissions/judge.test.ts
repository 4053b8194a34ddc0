import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { judge } from './judge.ts';
import { subjectOf } from './subject.ts';
import { suggestRule } from './suggestion.ts';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'flybridge-rules-')));
const folder = join(root, '.work (old)/[shop]');
const outside = join(root, 'outside');
for (const made of [join(folder, 'src/deep'), join(folder, 'secrets'), outside]) mkdirSync(made, { recursive: true });
writeFileSync(join(folder, 'secrets/key'), '');
symlinkSync(outside, join(folder, 'src/out'));
symlinkSync(outside, join(folder, 'docs'));
symlinkSync('../secrets', join(folder, 'src/keys'));
symlinkSync(join(outside, 'not yet'), join(folder, 'src/dangling'));
symlinkSync('src/deep', join(folder, 'deep'));
symlinkSync('loop', join(folder, 'src/loop'));
afterAll(() => rmSync(root, { recursive: true }));

const callOf = (toolKind, { paths = [], input, content = [], title = '' } = {}) => ({
  toolKind,
  title,
  locations: paths.map((path) => ({ path })),
  body: { content, rawInput: JSON.stringify(input), command: input?.command },
});
const edit = (...paths) => callOf('edit', { paths });
const run = (command, more) => callOf('execute', { input: { command, ...more } });
const [allow, ask, deny] = ['allow', 'ask', 'deny'].map((effect) => (condition) => ({ effect, ...condition }));

async function outcome(rules, call) {
  const subject = await subjectOf(call, folder, folder);
  const ruling = subject && (await judge(rules, subject, { folder, guarded: [join(folder, 'flybridge.json')] }));
  return ruling?.rule?.effect ?? 'ask';
}

describe('a path', () => {
  test.each([
    ['src/**', 'src/a/b.ts', 'allow'],
    ['src', join(folder, 'src/a.ts'), 'allow'],
    ['./src/', 'src/a.ts', 'allow'],
    ['*.{md,txt}', 'src/notes.md', 'allow'],
    ['app/(shop)/*.tsx', 'app/(shop)/page.tsx', 'allow'],
    ['.github/**', '.github/ci.yml', 'allow'],
    [`${outside}/**`, 'src/out/a', 'allow'],
    ['src/*.ts', 'src/a/b.ts', 'ask'],
    ['src/**', 'src2/a.ts', 'ask'],
    ['src/**', 'src/../package.json', 'ask'],
    ['src/**', 'src/out/a.ts', 'ask'],
    ['src/**', 'src/out/../a.ts', 'ask'],
    ['src/**', 'deep/../a.ts', 'ask'],
    ['src/**', 'src/dangling', 'ask'],
    ['src/**', 'src/loop/a', 'ask'],
    ['docs/**', 'docs/a.md', 'ask'],
    ['*.md', join(outside, 'a.md'), 'ask'],
    ['**', '~/a', 'ask'],
    ['**', 'file:///etc/passwd', 'ask'],
    ['**', '.git/hooks/pre-commit', 'ask'],
    ['**', 'src/.claude/settings.json', 'ask'],
    ['**', 'flybridge.json', 'ask'],
  ])('allow %s, for %s: %s', async (path, asked, expected) => {
    expect(await outcome([allow({ path })], edit(asked))).toBe(expected);
  });

  test.each([
    ['.env', 'src/.env', 'deny'],
    ['.env', join(outside, '.ENV'), 'deny'],
    ['*.pem', '.hidden/a\nb.pem', 'deny'],
    ['secrets', 'secrets/deep/.key', 'deny'],
    ['secrets/**', 'src/keys/a', 'deny'],
    ['docs/**', join(outside, 'a'), 'deny'],
    ['café/**', 'cafe\u0301/a', 'deny'],
    ['secrets/**', 'src/a.ts', 'allow'],
    ['.work*', 'src/a.ts', 'allow'],
  ])('deny %s, for %j: %s', async (path, asked, expected) => {
    expect(await outcome([allow({ toolKind: 'edit' }), deny({ path })], edit(asked))).toBe(expected);
  });
});

test.each([
  ['a kind alone covers the session’s folder', [allow({ toolKind: 'edit' })], edit('a'), 'allow'],
  ['and nothing beyond it', [allow({ toolKind: 'edit' })], edit('../a'), 'ask'],
  ['nor a request that names no file', [allow({ toolKind: 'edit' })], edit(), 'ask'],
  ['nor another kind', [allow({ toolKind: 'read' })], edit('a'), 'ask'],
  ['every file must be allowed', [allow({ path: 'src' })], edit('src/a', 'b'), 'ask'],
  [
    'those of a diff too',
    [allow({ path: 'src' })],
    callOf('edit', { paths: ['src/a'], content: [{ type: 'diff', path: 'b' }] }),
    'ask',
  ],
  [
    'and of the raw input',
    [allow({ path: 'src' })],
    callOf('move', { paths: ['src/a'], input: { newPath: 'b' } }),
    'ask',
  ],
  ['a title is never a path', [allow({ path: 'src' })], callOf('edit', { title: 'src/a' }), 'ask'],
  ['nor a command', [allow({ command: 'ls' })], callOf('execute', { title: 'ls' }), 'ask'],
  [
    'a command is not allowed by its files',
    [allow({ path: 'src' })],
    { ...run('rm x'), locations: [{ path: 'src/a' }] },
    'ask',
  ],
  [
    'nor as a read',
    [allow({ toolKind: 'read' })],
    callOf('read', { paths: ['a'], input: { command: 'cat a; rm a' } }),
    'ask',
  ],
  ['nor in another folder', [allow({ command: 'ls' })], run('ls', { cwd: 'docs' }), 'ask'],
  ['nor with variables', [allow({ command: 'ls' })], run('ls', { env: { LD_PRELOAD: 'x' } }), 'ask'],
  ['nor out of the sandbox', [allow({ command: 'ls' })], run('ls', { dangerouslyDisableSandbox: true }), 'ask'],
  [
    'but in its own folder',
    [allow({ command: 'ls' })],
    run('ls', { cwd: folder, env: [], description: 'List' }),
    'allow',
  ],
  ['all commands are all', [allow({ toolKind: 'execute' })], run('ls | wc'), 'allow'],
  ['less a denied part', [allow({ toolKind: 'execute' }), deny({ command: 'rm' })], run('ls; rm x'), 'deny'],
  ['or one that may be denied', [allow({ toolKind: 'execute' }), deny({ command: 'rm' })], callOf('execute'), 'ask'],
  ['or that names a denied file', [allow({ command: 'cat' }), deny({ path: '.env' })], run('cat src/.env'), 'ask'],
  ...['cat .en*', 'cat "my secrets"', `cat ${Array.from({ length: 200 }, (_, at) => at).join(' ')} .env`].map(
    (line) => [
      `or that may name one: ${line.slice(0, 20)}`,
      [allow({ command: 'cat' }), deny({ path: '.env' }), deny({ path: 'my secrets' })],
      run(line),
      'ask',
    ],
  ),
  ...[{ shell: './sh' }, { workingDirectory: '/' }, { cwd: '.', workdir: '/' }, { cwd: { path: '/' } }].map((more) => [
    `no command is allowed with ${JSON.stringify(more)}`,
    [allow({ command: 'ls' })],
    run('ls', more),
    'ask',
  ]),
  [
    'nor files that are given as objects',
    [allow({ path: 'src' })],
    callOf('edit', { paths: ['src/a'], input: { files: [{ path: '/b' }] } }),
    'ask',
  ],
  ...['delete', 'move', 'search'].flatMap((kind) => [
    [
      `a ${kind} of a folder that holds a denied path`,
      [allow({ toolKind: kind }), deny({ path: 'src/deep/a' })],
      callOf(kind, { paths: ['src'] }),
      'ask',
    ],
    [
      `a ${kind} of one that does not`,
      [allow({ toolKind: kind }), deny({ path: 'secrets/a' })],
      callOf(kind, { paths: ['src'] }),
      'allow',
    ],
    [`a ${kind} of one that holds the bridge’s files`, [allow({ path: root })], callOf(kind, { paths: [root] }), 'ask'],
  ]),
  [
    'a search of no place is of the whole folder',
    [allow({ toolKind: 'search' }), deny({ path: '.env' })],
    callOf('search'),
    'ask',
  ],
  ...[
    ['reads of it', { toolKind: 'read', path: 'secrets/**' }, 'cat secrets/key', 'ask'],
    ['a folder that holds it', { path: 'key' }, 'grep -r x .', 'ask'],
    ['a folder that does not', { path: 'key' }, 'grep -r x src', 'allow'],
    ['a folder that is only entered', { path: 'key' }, 'cd . && ls', 'allow'],
    ['a path from another folder', { path: 'secrets/key' }, 'cd src && cat ../secrets/key', 'ask'],
    ['the end of a word', { path: '.env' }, 'git show HEAD:.env', 'ask'],
    ['the target of a redirection', { path: '~/.ssh/**' }, 'echo x >> "$HOME/.ssh/config"', 'ask'],
    ['a source with a wildcard', { path: '.env' }, 'cat < .en*', 'ask'],
    ['a target with a space', { path: 'my notes/**' }, 'echo x > "my notes/a"', 'ask'],
    ['another target', { path: '.env' }, 'npm test > out.txt 2>&1', 'allow'],
    ['the value of a variable', { path: '~/.ssh/**' }, 'KEY="$HOME/.ssh/id" npm test', 'ask'],
    ['a wildcard in a shell’s script', { path: '.env' }, "/bin/bash -lc 'cat .en*'", 'ask'],
    ['a path from where a script goes', { path: 'secrets/key' }, "sh -c 'cd src && cat ../secrets/key'", 'ask'],
    ['nothing in a script', { path: '.env' }, "sh -c 'cd . && npm test'", 'allow'],
    ['deletions', { toolKind: 'delete' }, 'git rm x', 'ask'],
    ['deletions, and no such program', { toolKind: 'delete' }, 'npm test', 'allow'],
    ['edits', { toolKind: 'edit' }, 'echo x > a', 'ask'],
  ].map(([name, condition, line, expected]) => [
    `a command under a denial of ${name}`,
    [allow({ toolKind: 'execute' }), deny(condition)],
    run(line),
    expected,
  ]),
  [
    'a search reads',
    [allow({ toolKind: 'search' }), deny({ toolKind: 'read', path: 'secrets/**' })],
    callOf('search', { paths: ['secrets'] }),
    'ask',
  ],
  [
    'a search’s pattern can leave its folder',
    [allow({ toolKind: 'search' })],
    callOf('search', { paths: ['src'], input: { pattern: '../../*' } }),
    'ask',
  ],
  ['a fetch of a file', [allow({ toolKind: 'fetch' })], callOf('fetch', { input: { url: 'file:///a' } }), 'ask'],
  ['ask wins over allow', [allow({ command: 'git' }), ask({ command: 'git push' })], run('git push'), 'ask'],
  ['and deny over ask', [ask({ toolKind: 'edit' }), deny({ path: 'a' })], edit('a'), 'deny'],
  ['a change of mode is the user’s', [deny({ path: '**' })], callOf('switch_mode', { paths: ['a'] }), 'ask'],
  [
    'as is a plan of any kind',
    [allow({ path: '**' })],
    callOf('edit', { paths: ['a'], input: { plan: 'Do it' } }),
    'ask',
  ],
])('%s', async (_, rules, call, expected) => {
  expect(await outcome(rules, call)).toBe(expected);
});

const exactly = (command) => ({ command, exact: true });
const edits = (...paths) => paths.map((path) => ({ toolKind: 'edit', path }));
test.each([
  [run('npm test -- -u'), [exactly('npm test -- -u'), { command: 'npm test' }]],
  [run('npm run build --watch'), [exactly('npm run build --watch'), { command: 'npm run build' }]],
  [run('rm -rf "my build"'), [exactly('rm -rf "my build"'), { command: "rm -rf 'my build'" }]],
  [edit('src/a/b.ts', 'src/c.ts'), edits('./{src/a/b.ts,src/c.ts}', './src/**', './**')],
  [edit('a.ts'), edits('./a.ts', './**')],
  [edit('pages/[id]/a.ts'), edits('./pages/\\[id\\]/a.ts', './pages/\\[id\\]/**', './**')],
  [edit('.env'), edits('./.env')],
  [edit('docs/a.md'), edits(join(outside, 'a.md'))],
])('the suggested rules go from narrow to wide, and each answers its request: %#', async (call, expected) => {
  const { condition, wider } = suggestRule(await subjectOf(call, folder, folder), folder);
  expect([condition, ...wider]).toEqual(expected);
  for (const one of expected)
    expect([await outcome([allow(one)], call), await outcome([deny(one)], call)]).toEqual(['allow', 'deny']);
});

test.each([
  [allow, 'rm a.txt', 'rm  "a.txt"', 'allow'],
  [allow, 'rm a.txt', 'rm a.txt -rf docs', 'ask'],
  [allow, 'rm a.txt', 'rm a.txt *', 'ask'],
  [deny, 'rm a.txt', 'ls && rm a.txt', 'deny'],
  [deny, 'cd src && rm x', 'cd src && rm x', 'deny'],
  [deny, 'cd src && rm x', 'cd src', 'ask'],
])('a rule for an exact command: %#', async (as, command, line, expected) => {
  expect(await outcome([as(exactly(command))], run(line))).toBe(expected);
});

test('the rules suggested for a line of several commands are about what it does, not where it goes', async () => {
  expect(suggestRule(await subjectOf(run('cd src && rm x'), folder, folder), folder)).toMatchObject({
    condition: exactly('cd src && rm x'),
    wider: [{ command: 'rm x' }],
    canAllow: false,
  });
});

test('in a folder within the data folder, rules open that folder and no more, and never delete it', async () => {
  const ruled = async (call) =>
    (
      await judge([allow({ path: root }), allow({ path: './' })], await subjectOf(call, folder, folder), {
        folder,
        guarded: [root],
      })
    ).rule?.effect;
  const calls = [edit('a'), callOf('search'), edit(join(outside, 'a')), callOf('delete', { paths: ['.'] })];
  expect(await Promise.all(calls.map(ruled))).toEqual(['allow', 'allow', undefined, undefined]);
});

test.each([
  ['rm *.log', false],
  ['npm run *', false],
  ['git add *.ts', true],
])('whether a rule that allows is suggested for %s', async (line, canAllow) => {
  expect(suggestRule(await subjectOf(run(line), folder, folder), folder)).toMatchObject({ canAllow });
});

describe('for any rules and any request', () => {
  const name = fc.constantFrom('src', 'src', 'out', 'keys', 'docs', 'secrets', '..', '.env', 'a.ts', 'dangling');
  const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.join('/'));
  const command = fc.constantFrom('ls', 'ls -l', 'git push', 'git status', 'ls; git push', 'cat .env', 'ls $(rm x)');
  const request = fc.oneof(
    fc.array(path, { maxLength: 2 }).map((paths) => edit(...paths)),
    command.map((line) => run(line)),
  );
  const condition = fc.oneof(
    fc.record({ toolKind: fc.constantFrom('edit', 'read', 'execute') }),
    fc.record({ path: fc.constantFrom('**', 'src/**', '*.ts', '.env', 'secrets', 'docs/**') }),
    fc.record({ command: fc.constantFrom('ls', 'git', 'git push', 'cat', 'rm') }),
  );
  const rules = fc.array(
    fc.tuple(fc.constantFrom(allow, allow, ask, deny), condition).map(([as, one]) => as(one)),
    { maxLength: 5 },
  );
  const holds = (...args) => fc.assert(fc.asyncProperty(...args));

  test('a rule that denies it alone denies it among any others, in any order', () =>
    holds(rules, request, async (all, call) => {
      const alone = await Promise.all(all.map((rule) => outcome([rule], call)));
      const together = await outcome(all, call);
      expect(together === 'deny').toBe(alone.includes('deny'));
      expect(await outcome(all.toReversed(), call)).toBe(together);
      if (together === 'allow') expect(alone).toContain('allow');
    }));

  test('what a condition allows, it also denies', () =>
    holds(condition, request, async (one, call) => {
      if ((await outcome([allow(one)], call)) !== 'allow') return;
      expect(await outcome([allow(one), deny(one)], call)).toBe('deny');
      expect(await outcome([allow(one), ask(one)], call)).toBe('ask');
    }));

  test('its title changes nothing', () =>
    holds(rules, request, fc.oneof(path, command), async (all, call, title) => {
      expect(await outcome(all, { ...call, title })).toBe(await outcome(all, call));
    }));

  test('no rule within the project allows a file that really lies outside it', () =>
    holds(rules, fc.constantFrom('docs', 'src/out', 'src/dangling', '..', 'src/keys/../..'), async (all, way) => {
      expect(await outcome(all, edit(`${way}/a.ts`))).not.toBe('allow');
    }));
});
