import { existsSync } from 'node:fs';
import { newSandbox, programs } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

function runWith(glibcVersionRuntime) {
  const sandbox = newSandbox();
  const report = JSON.stringify({ header: { glibcVersionRuntime }, sharedObjects: [] });
  const system = sandbox.write('system.cjs', `process.report.getReport = () => (${report});`);
  const command = [process.execPath, '--require', system, programs.flybridge];
  return { sandbox, bridge: sandbox.run(['--port', '0'], { command }) };
}

test.each([
  [undefined, /needs glibc 2\.29 or later.*another C library, such as Alpine’s musl/],
  ['2.28', /needs glibc 2\.29 or later.*has glibc 2\.28/],
  ['2.5', /has glibc 2\.5/],
])('a Linux with glibc %s is refused before anything is written', async (version, message) => {
  const { sandbox, bridge } = runWith(version);
  await expect(bridge.link()).rejects.toThrow(message);
  expect([await bridge.exited, existsSync(sandbox.dataDir)]).toEqual([1, false]);
});

test('glibc 2.29 is enough', async () => {
  expect(await runWith('2.29').bridge.link()).toMatch(/^http/);
});
