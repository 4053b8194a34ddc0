import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { isOnly, prefixWords, readShellLine, runs } from './command-match.ts';

const allowed = (line, prefix = 'npm test') => isOnly(readShellLine(line), prefixWords(prefix));

test('bash agrees: an allowed line runs that one command alone, and a line that runs a denied one is never cleared', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'flybridge-shell-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  // With no PATH nothing real can run, and each attempt reports itself.
  const prelude = 'PATH=/nonexistent; command_not_found_handle() { printf "%s\\0" "$1 $2" >&3; }; eval "$0"; wait';
  const token = fc.constantFrom(
    ...[' ', ' ', ' ', ' ', 'x', 'bad', ' bad ', ' x ', "'", '"', '\\', ';', '&', '|', '\n', '#', '*', '=', '!', '\t'],
    ...['$', '$(', '(', ')', '`', '{', '}', '[', ']', '>x', '<(', '$(bad)', '`bad`', '"; bad"', "'$(bad)'", '\\\n'],
  );
  const seen = { allowed: 0, denied: 0 };
  fc.assert(
    fc.property(fc.array(token, { maxLength: 6 }), (tokens) => {
      const line = `safe sub${tokens.join('')}`;
      const { output } = spawnSync('bash', ['-c', prelude, line], {
        cwd,
        stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      });
      const ran = output[3].toString().split('\0').slice(0, -1);
      const written = readdirSync(cwd);
      for (const file of written) rmSync(join(cwd, file));
      if (allowed(line, 'safe sub')) {
        seen.allowed++;
        expect({ ran, written }).toEqual({ ran: ['safe sub'], written: [] });
      }
      if (ran.some((command) => command.startsWith('bad '))) {
        seen.denied++;
        expect(runs(readShellLine(line), ['bad'])).not.toBe('no');
      }
    }),
    { numRuns: 2_000 },
  );
  expect(Math.min(seen.allowed, seen.denied)).toBeGreaterThan(50);
});
