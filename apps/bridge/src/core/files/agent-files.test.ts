import { execFileSync } from 'node:child_process';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from 'node:fs';
import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';
import { testSession } from '../sessions/test-session.ts';

const read = (path, params) => ({ request: 'fs/read_text_file', params: { path, ...params } });
const write = (path, content) => ({ request: 'fs/write_text_file', params: { path, content } });

async function run(sandbox, steps) {
  const { session } = await testSession({ scenario: { on: { go: steps } } }, sandbox);
  await session.turn('go');
  return session;
}

describe('inside the folder', () => {
  test('line and limit count from 1, and are independent', async () => {
    const sandbox = newSandbox();
    const file = sandbox.write('a.txt', 'a\nb\nc\n');
    const ranges = [
      {},
      { limit: 1 },
      { line: 1, limit: 1 },
      { line: 2, limit: null },
      { line: 9 },
      { line: 0, limit: 2 },
      { limit: 0 },
    ];
    await run(
      sandbox,
      ranges.map((range) => read(file, range)),
    );
    expect(sandbox.answers('fs/read_text_file').map(({ result }) => result.content)).toEqual([
      'a\nb\nc\n',
      'a\n',
      'a\n',
      'b\nc\n',
      '',
      'a\nb\n',
      '',
    ]);
  });

  test('a write creates the parents, and keeps a mode, a link and a hard link', async () => {
    const sandbox = newSandbox();
    const script = sandbox.write('run.sh', 'old', 0o750);
    symlinkSync('run.sh', join(sandbox.project, 'link'));
    linkSync(sandbox.write('one', 'old'), join(sandbox.project, 'two'));
    await run(sandbox, [
      write('$CWD/a/b/c.txt', 'x'),
      write('$CWD/link', 'new'),
      write('one', 'both'),
      write('$CWD/..dots', 'y'),
    ]);
    expect(['a/b/c.txt', 'run.sh', 'two', '..dots'].map((file) => sandbox.read(file))).toEqual([
      'x',
      'new',
      'both',
      'y',
    ]);
    expect(statSync(script).mode & 0o777).toBe(0o750);
  });

  test('only the changed bytes change, however the file was saved', async () => {
    const sandbox = newSandbox();
    const files = [
      { before: 'efbbbf610d0a620d0a', text: 'a\r\nb\r\n', written: 'a\r\nc\r\n', after: 'efbbbf610d0a630d0a' },
      { before: '610d0a620d0a', text: 'a\r\nb\r\n', written: 'a\nc\n', after: '610d0a630d0a' },
      { before: '610d0a620a', text: 'a\r\nb\n', written: 'a\r\nc\n', after: '610d0a630a' },
      { before: 'fffe61006200', text: 'ab', written: 'ac', after: 'fffe61006300' },
      { before: 'feff00610062', text: 'ab', written: 'ac', after: 'feff00610063' },
      { before: 'e962', text: 'éb', written: 'éc', after: 'e963' },
    ].map((file, index) => ({ ...file, path: sandbox.write(`${index}.txt`, Buffer.from(file.before, 'hex')) }));
    await run(
      sandbox,
      files.flatMap(({ path, written }) => [read(path), write(path, written)]),
    );
    expect(sandbox.answers('fs/read_text_file').map(({ result }) => result.content)).toEqual(
      files.map(({ text }) => text),
    );
    expect(files.map(({ path }) => readFileSync(path, 'hex'))).toEqual(files.map(({ after }) => after));
  });

  test('what cannot be read or written is refused with the cause, and left as it was', async () => {
    const sandbox = newSandbox();
    sandbox.write('binary', Buffer.from('89504e470000000d01', 'hex'));
    const latin = sandbox.write('latin', Buffer.from('e9', 'hex'));
    truncateSync(sandbox.write('huge'), 33 * 1024 * 1024);
    execFileSync('mkfifo', [join(sandbox.project, 'pipe')]);
    symlinkSync('loop', join(sandbox.project, 'loop'));
    await run(sandbox, [
      ...['binary', 'huge', 'pipe', '.', 'loop'].map((name) => read(`$CWD/${name}`)),
      write(latin, '€'),
    ]);
    expect(
      [...sandbox.answers('fs/read_text_file'), ...sandbox.answers('fs/write_text_file')].map(
        ({ error }) => error.message,
      ),
    ).toEqual(
      [
        /not a text file/,
        /the limit is/,
        /not a regular file/,
        /is a folder/,
        /too many symbolic links/,
        /has no "€"/,
      ].map((cause) => expect.stringMatching(cause)),
    );
    expect(readFileSync(latin, 'hex')).toBe('e9');
  });
});

describe('outside the folder', () => {
  function withOutside() {
    const sandbox = newSandbox();
    const outside = `${sandbox.project}-outside`;
    mkdirSync(join(outside, 'deep'), { recursive: true });
    symlinkSync(outside, join(sandbox.project, 'link'));
    symlinkSync(join(outside, 'deep'), join(sandbox.project, 'deep-link'));
    symlinkSync('../project-outside/a', join(sandbox.project, 'dangling'));
    return { sandbox, outside };
  }

  test('every way out asks, names the real path, and changes nothing when rejected', async () => {
    const { sandbox, outside } = withOutside();
    const ways = [
      '$CWD-outside/a',
      '../project-outside/a',
      '$CWD/link/a',
      '$CWD/dangling',
      '$CWD/deep-link/../a',
      '$CWD/missing/../link/a',
      '$CWD/link/new/../a',
    ];
    const session = await run(
      sandbox,
      ways.map((path) => write(path, 'x')),
    );
    for (const _ of ways) await session.answer('Reject');
    await session.untilStatus('idle');
    expect(session.entries('tool').map(({ title }) => title)).toEqual(ways.map(() => `Write ${outside}/a`));
    expect(sandbox.answers('fs/write_text_file').map(({ error }) => error.message)).toEqual(
      ways.map(() => expect.stringContaining('did not allow')),
    );
    expect(readdirSync(outside)).toEqual(['deep']);
  });

  test('consent covers one access, or one file for one kind of access', async () => {
    const { sandbox, outside } = withOutside();
    sandbox.write(join(outside, 'a'), 'secret');
    const session = await run(sandbox, [read('link/a'), read('link/a'), read('dangling'), write('link/a', 'changed')]);
    expect(sandbox.answers('fs/read_text_file')).toEqual([]);
    for (const option of ['Allow once', 'Always for this file', 'Allow once']) await session.answer(option);
    await session.untilStatus('idle');
    expect(sandbox.answers('fs/read_text_file')).toEqual(Array(3).fill({ result: { content: 'secret' } }));
    expect(session.entries('tool')[2].body.content).toEqual([
      { type: 'diff', path: `${outside}/a`, oldText: 'secret', newText: 'changed' },
    ]);
    expect(sandbox.read(join(outside, 'a'))).toBe('changed');
  });

  test('consent for a folder covers what lies below it, for one kind of access, unless a rule asks', async () => {
    const { sandbox, outside } = withOutside();
    const inside = ['a', 'b', 'notes/c'].map((name) => write(`${outside}/memory/${name}`, 'x'));
    const others = [
      read(`${outside}/memory/a`),
      write(`${outside}/memory-2`, 'x'),
      write(`${outside}/memory/.env`, 'x'),
    ];
    const session = await run(sandbox, [...inside, ...others]);
    const rule = { effect: 'ask', scope: { in: 'everywhere' }, path: `${outside}/memory/.env` };
    await session.client.request('rules.save', { id: null, rule });
    for (const option of ['Always for this folder', 'Reject', 'Reject', 'Reject']) await session.answer(option);
    await session.untilStatus('idle');
    expect(session.entries('tool').map(({ title }) => title.replace(outside, ''))).toEqual([
      'Write /memory/a',
      'Read /memory/a',
      'Write /memory-2',
      'Write /memory/.env',
    ]);
    expect(sandbox.read(join(outside, 'memory/notes/c'))).toBe('x');
  });

  test('consent is not offered for the home folder, or for the bridge’s own files', async () => {
    const sandbox = newSandbox();
    const session = await run(sandbox, [write(join(sandbox.home, 'a'), 'x'), write(join(sandbox.dataDir, 'a'), 'x')]);
    for (let asked = 0; asked < 2; asked++) {
      const [question] = (await session.untilStatus('waiting')).session.questions;
      expect(question.options.map(({ name }) => name)).toEqual(['Allow once', 'Always for this file', 'Reject']);
      await session.answer('Reject');
    }
  });

  test('a path that leads elsewhere by the time of the answer is refused', async () => {
    const { sandbox, outside } = withOutside();
    const session = await run(sandbox, [write('link/a', 'x')]);
    symlinkSync('b', join(outside, 'a'));
    await session.answer('Allow once');
    await session.untilStatus('idle');
    expect(sandbox.answers('fs/write_text_file')[0].error.message).toMatch(/moved/);
    expect(existsSync(join(outside, 'b'))).toBe(false);
  });
});
