import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { installSource } from './install-source.ts';

afterEach(() => void vi.unstubAllEnvs());

/** Installs a package with the real npm, from a registry on loopback that has only that package. */
async function install(files, settings = {}) {
  const sandbox = newSandbox();
  const manifest = { name: 'tool', version: '1.0.0', bin: { tool: 'tool' }, scripts: { postinstall: 'sh setup' } };
  for (const [name, text] of Object.entries({ ...files, 'package.json': JSON.stringify(manifest) }))
    sandbox.write(`package/${name}`, text);
  const tarball = execFileSync('tar', ['cz', 'package'], { cwd: sandbox.project });
  const server = createServer(({ url }, response) => {
    const versions = { '1.0.0': { ...manifest, dist: { tarball: `${registry}/tool/-/tool-1.0.0.tgz` } } };
    response.end(url.endsWith('.tgz') ? tarball : JSON.stringify({ name: 'tool', versions }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const registry = `http://127.0.0.1:${server.address().port}`;
  const [cache, userconfig] = [join(sandbox.home, 'cache'), join(sandbox.home, 'npmrc')];
  const config = { registry, cache, userconfig, noproxy: '127.0.0.1', update_notifier: 'false', ...settings };
  for (const [name, value] of Object.entries(config)) vi.stubEnv(`npm_config_${name}`, value);
  const folder = join(sandbox.root, 'agent');
  mkdirSync(folder);
  const source = { kind: 'npx', name: 'tool', spec: 'tool@1.0.0', args: [], env: {} };
  return installSource(source, { folder, signal: new AbortController().signal, onProgress() {} });
}

/** As OpenCode's package is made: its script puts the program in the place of a stub. */
const STUBBED = { tool: 'echo Not set up; exit 1', setup: 'printf "#!/bin/sh\\necho Ready" > tool' };

test('the package’s install script runs where npm runs only those that are allowed', async () => {
  // With this, npm 11.16 and later enforce `allowScripts` too.
  const { program } = await install(STUBBED, { strict_allow_scripts: 'true' });
  expect(String(execFileSync(program))).toBe('Ready\n');
});

test('an install does not count while its command is missing, or is a stub for a script that did not run', async () => {
  await expect(install({ setup: '' })).rejects.toThrow(/its command “tool” is missing/);
  await expect(install(STUBBED, { ignore_scripts: 'true' })).rejects.toThrow(/ignore-scripts/);
});
