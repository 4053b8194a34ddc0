import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Trash } from './trash.ts';

const DAY_MS = 24 * 3_600_000;
/** On Linux this is a file system of its own, so nothing can be renamed into it. */
const OTHER_DISK = '/dev/shm';

function scratch(parent = tmpdir()): string {
  const folder = realpathSync(mkdtempSync(join(parent, 'trash-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function trashIn(data: string): Trash {
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  return new Trash(join(data, 'trash'), closing.signal);
}

test.each([tmpdir(), OTHER_DISK].filter(existsSync))(
  'a folder comes back from %s with its modes, links and empty folders',
  async (disk) => {
    const [folder, data] = [scratch(), scratch(disk)];
    const at = (path: string): string => join(folder, 'up/src', path);
    mkdirSync(at('empty'), { recursive: true });
    writeFileSync(at('run'), Buffer.of(0, 255), { mode: 0o750 });
    symlinkSync('../nowhere', at('link'));
    const written: string[] = [];
    const { id } = await trashIn(data).put(folder, 'up/src', (file) => written.push(file));
    expect(readdirSync(join(folder, 'up'))).toEqual([]);
    expect(written.sort()).toEqual([at('link'), at('run')]);

    rmSync(join(folder, 'up'), { recursive: true });
    expect(await trashIn(data).restore(folder, id, () => {})).toBe('up/src');
    expect(readdirSync(at('.'))).toEqual(['empty', 'link', 'run']);
    expect([readFileSync(at('run')), statSync(at('run')).mode & 0o777]).toEqual([Buffer.of(0, 255), 0o750]);
    expect(readlinkSync(at('link'))).toBe('../nowhere');
    expect(readdirSync(join(data, 'trash'))).toEqual([]);
  },
);

test('an item belongs to its folder, and is erased after a week or on request', async () => {
  const [folder, other, data] = [scratch(), scratch(), scratch()];
  const trash = trashIn(data);
  for (const name of ['a', 'b']) writeFileSync(join(folder, name), name);
  const [a, b] = [await trash.put(folder, 'a', () => {}), await trash.put(folder, 'b', () => {})];
  expect(await trash.list(other)).toEqual([]);
  await expect(trash.restore(other, a.id, () => {})).rejects.toThrow('no longer among');
  await trash.erase(folder, a.id);
  await trash.sweep(Date.now() + 6 * DAY_MS);
  expect(await trash.list(folder)).toEqual([b]);
  await trash.sweep(Date.now() + 8 * DAY_MS);
  expect(readdirSync(join(data, 'trash'))).toEqual([]);
});

test('a data folder inside the project is not deleted', async () => {
  const folder = scratch();
  mkdirSync(join(folder, 'home/data'), { recursive: true });
  writeFileSync(join(folder, 'home/data/flybridge.db'), '');
  for (const path of ['home', 'home/data', 'home/data/flybridge.db'])
    await expect(trashIn(join(folder, 'home/data')).put(folder, path, () => {})).rejects.toThrow('own data');
});
