import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { programs } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

// Node 20 accepts the code that another of its patch releases compiled, and then crashes in it.
test('the built command is JavaScript alone, so it runs under any Node that did not build it', () => {
  const dist = dirname(programs.flybridge);
  const files = readdirSync(dist, { withFileTypes: true }).flatMap((file) => (file.isFile() ? file.name : []));
  expect(files.filter((name) => !/\.js$/.test(name))).toEqual(['licences.md']);
  expect(files.filter((name) => readFileSync(join(dist, name), 'utf8').includes('cachedData'))).toEqual([]);
});
