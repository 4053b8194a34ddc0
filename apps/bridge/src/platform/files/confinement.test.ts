import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { isWithin, realLocation } from './confinement.ts';

/** Deep enough that no path of these tests climbs out of the scratch folder. */
const DEPTH = 'd/'.repeat(24);
const name = fc.constantFrom('a', 'b', 'l1', 'l2', 'l3', 'w', 'w2', '..x', '..', '..', '.');
const path = fc.array(name, { minLength: 1, maxLength: 4 }).map((names) => names.join('/'));

test('among any links, a path is judged by where the system itself would write it', async () => {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'flybridge-links-')));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const folder = join(scratch, DEPTH, 'w');
  for (const made of ['a/b', '..x', '../w2/a']) mkdirSync(join(folder, made), { recursive: true });
  const links = ['l1', 'a/l2', '../w2/l3'].map((link) => join(folder, link));
  const outcomes = { inside: 0, outside: 0 };
  await fc.assert(
    fc.asyncProperty(fc.tuple(path, path, path), path, async (targets, asked) => {
      // A run adds only these to the folders, so the next finds them as they were.
      const added = [...links];
      try {
        links.forEach((link, at) => void symlinkSync(targets[at], link));
        const judged = await realLocation(folder, asked).catch(() => undefined);
        try {
          writeFileSync(`${folder}/${asked}`, '');
        } catch {
          // Nothing can be written there without making its parents, and what they would be has to be a real path.
          if (judged) expect(await realLocation('/', dirname(judged))).toBe(dirname(judged));
          return;
        }
        const written = realpathSync.native(`${folder}/${asked}`);
        added.push(written);
        expect(judged).toBe(written);
        expect(isWithin(folder, judged)).toBe(written.startsWith(`${folder}/`));
        outcomes[isWithin(folder, judged) ? 'inside' : 'outside']++;
      } finally {
        for (const file of added) unlinkSync(file);
      }
    }),
    { numRuns: 1_000 },
  );
  expect(Math.min(outcomes.inside, outcomes.outside)).toBeGreaterThan(20);
});
