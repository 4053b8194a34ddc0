import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exampleIn, expect, repository, test } from '@flybridge/driver';
import { toolScript } from '../../scripts/tools.js';

/** These install from the registry, as a user does, and so need the user's own npm settings. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD)/.test(name)),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

let root = '';
let clone = '';

test.describe.configure({ mode: 'serial' });

// A repository of the working tree, so that what is tested is what would be committed.
test.beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), 'flybridge-package-'));
  clone = join(root, 'fresh clone');
  const files = run(repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(join(repository, name))))
    cpSync(join(repository, file), join(clone, file));
  run(clone, 'git', 'init', '--quiet');
  run(clone, 'git', 'add', '--all');
  run(
    clone,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '--message=Test',
  );
});

test.afterAll(() => rmSync(root, { recursive: true, force: true }));

async function expectTheMainJob({ app, open }, command, config) {
  await open({ command, agent: 'demo', env, config });
  await app.prompt('Fix it');
  await expect(app.diffs(app.permission)).toContainText('>= FREE_SHIPPING_FROM');
  await app.answer('Allow');
  await app.expectState('idle');
  await expect(app.terminals.last()).toContainText('4 of 4 tests pass');
}

function install(name, spec) {
  const project = join(root, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{"private":true}');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', spec);
  return [join(project, 'node_modules/.bin/flybridge')];
}

test('npm start in a fresh clone installs, builds and runs the main job, and builds nothing the second time', async ({
  app,
  open,
  sandbox,
}) => {
  await expectTheMainJob({ app, open }, ['npm', '--prefix', clone, 'start', '--']);
  expect(sandbox.process.stderr).toMatch(/Installing.*Building/s);
  expect(run(clone, 'git', 'status', '--porcelain')).toBe('');
  await sandbox.restart('SIGINT');
  expect(sandbox.process.stderr).not.toMatch(/Installing|Building/);
});

test('the tarball from npm pack runs the main job', async ({ app, open }) => {
  run(clone, 'npm', 'pack', '--pack-destination', root);
  const tarball = readdirSync(root).find((name) => name.endsWith('.tgz'));
  await expectTheMainJob({ app, open }, install('from-tarball', join(root, tarball)));
});

test('the manual’s proxy is typed by the tarball, and runs the main job with it', async ({ app, open }) => {
  const project = join(root, 'from-tarball');
  const example = exampleIn('extending.md', 'js');
  const script = join(project, 'house-rules.mjs');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '@agentclientprotocol/sdk@2', '@types/node@20');
  const check = (text) => {
    writeFileSync(script, text);
    const flags = ['--strict', '--checkJs', '--noEmit', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
    return spawnSync(process.execPath, [toolScript('tsc'), ...flags, script], { cwd: project, encoding: 'utf8' })
      .stdout;
  };
  expect(check(example.replace('params.prompt', 'params.promt'))).toContain("'promt' does not exist");
  expect(check(example)).toBe('');

  const config = { agents: { demo: { proxies: [{ command: 'node', args: [script] }, { use: 'ask' }] } } };
  await expectTheMainJob({ app, open }, [join(project, 'node_modules/.bin/flybridge')], config);
});

test('an install from a git URL runs the main job', async ({ app, open }) => {
  const origin = join(root, 'origin.git');
  run(root, 'git', 'clone', '--quiet', '--bare', clone, origin);
  await expectTheMainJob({ app, open }, install('from-git', `git+${pathToFileURL(origin)}`));
});
