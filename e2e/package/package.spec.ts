import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exampleIn, expect, repository, test } from '@flybridge/driver';
import which from 'which';
import { toolScript } from '../../scripts/tools.js';

/** These install from the registry, as a user does, and so need the user's own npm settings, but not our runner's. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD|PW_|TEST_(WORKER|PARALLEL)_INDEX)/.test(name),
  ),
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
  expect(await app.waitForTurn()).toBe('waiting');
  expect((await app.readDiff(app.permission)).added).toEqual([expect.stringContaining('>= FREE_SHIPPING_FROM')]);
  await app.answer('Allow');
  expect(await app.waitForTurn()).toBe('idle');
  await expect.poll(() => app.readTerminal()).toContain('4 of 4 tests pass');
}

/** An empty project with these packages. */
function install(name, ...specs) {
  const project = join(root, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{"private":true}');
  add(project, ...specs);
  return project;
}

/** Asking the registry again about what npm has in its cache is most of an install's time. */
const add = (project, ...specs) =>
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
const commandIn = (project) => [join(project, 'node_modules/.bin/flybridge')];

/** What the compiler has against these files of a project. */
function typeErrors(project, ...files) {
  const flags = ['--strict', '--checkJs', '--noEmit', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
  const { stdout, stderr } = spawnSync(process.execPath, [toolScript('tsc'), '--pretty', 'false', ...flags, ...files], {
    cwd: project,
  });
  return `${stdout}${stderr}`.split('\n').filter((line) => /^\S/.test(line));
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

test('npm run dev reloads a component in place, and restarts the bridge when its source changes', async ({
  app,
  open,
  sandbox,
}) => {
  const edited = new Map();
  const edit = (path, from, to) => {
    const text = readFileSync(join(clone, path), 'utf8');
    expect(text).toContain(from);
    edited.set(join(clone, path), text);
    writeFileSync(join(clone, path), text.replace(from, to));
  };
  try {
    await expectTheMainJob({ app, open }, ['npm', '--prefix', clone, 'run', 'dev', '--']);
    await app.page.evaluate('window.notReloaded = true');
    edit('apps/web/src/app/SessionScreen.tsx', 'Reply…', 'Answer…');
    await expect(app.message).toHaveAttribute('placeholder', 'Answer…');
    edit('apps/bridge/src/cli/serve.ts', 'Flybridge is running.', 'Flybridge is running again.');
    await expect.poll(() => sandbox.process.stdout).toContain('Flybridge is running again.');
    await app.prompt('Again');
    await app.waitForTurn();
    expect(await app.page.evaluate('window.notReloaded')).toBe(true);
    // It may still be fetching the editor's modules.
    await app.page.close();
    await sandbox.process.stop('SIGTERM');
    await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  } finally {
    for (const [file, text] of edited) writeFileSync(file, text);
  }
});

test.describe('the tarball from npm pack', () => {
  let project = '';
  let broughtPlaywright = true;
  const write = (name, text) => writeFileSync(join(project, name), text);

  test.beforeAll(() => {
    run(clone, 'npm', 'pack', '--pack-destination', root);
    const tarball = readdirSync(root).find((name) => name.endsWith('.tgz'));
    project = install('from-tarball', join(root, tarball));
    broughtPlaywright = existsSync(join(project, 'node_modules/@playwright'));
  });

  test('runs the main job with nothing installed beside it', async ({ app, open }) => {
    expect(broughtPlaywright).toBe(false);
    await expectTheMainJob({ app, open }, commandIn(project));
  });

  test.describe('with the manual’s examples', () => {
    test.beforeAll(() => {
      add(project, '@agentclientprotocol/sdk@2', '@types/node@20', `@playwright/test@${test.info().config.version}`);
      write('house-rules.mjs', exampleIn('extending.md', 'js'));
      write('agent.spec.ts', exampleIn('demos.md', 'ts'));
      write('nightly.mjs', exampleIn('scripting.md', 'js'));
      write('demo.mjs', exampleIn('demos.md', 'js'));
    });

    test('types them, and finds a slip in each', () => {
      write('slip.mjs', exampleIn('extending.md', 'js').replace('params.prompt', 'params.promt'));
      write(
        'slip.ts',
        exampleIn('demos.md', 'ts').replace('{ agent:', '{ agnet:').replace('{ added }', '{ added, aded }'),
      );
      write('slip-client.mjs', exampleIn('scripting.md', 'js').replace('result.summary', 'result.sumary'));
      const slips = ['slip-client.mjs', 'slip.mjs', 'slip.ts'];
      expect(typeErrors(project, 'house-rules.mjs', 'agent.spec.ts', 'demo.mjs', 'nightly.mjs', ...slips)).toEqual([
        expect.stringMatching(/^slip-client.mjs.*'sumary' does not exist/),
        expect.stringMatching(/^slip.mjs.*'promt' does not exist/),
        expect.stringMatching(/^slip.ts.*'agnet' does not exist/s),
        expect.stringMatching(/^slip.ts.*'aded' does not exist/),
      ]);
    });

    test('runs the main job through the proxy', async ({ app, open }) => {
      const proxies = [{ command: 'node', args: [join(project, 'house-rules.mjs')] }, { use: 'ask' }];
      await expectTheMainJob({ app, open }, commandIn(project), { agents: { demo: { proxies } } });
    });

    test('passes the Playwright test', ({ launchOptions }, { timeout }) => {
      write('playwright.config.mjs', `export default ${JSON.stringify({ timeout, use: { launchOptions } })};`);
      expect(run(project, 'npx', 'playwright', 'test')).toContain('1 passed');
    });

    test('records the script’s video', ({ launchOptions }) => {
      test.skip(!which.sync('ffmpeg', { nothrow: true }), 'It needs ffmpeg on PATH.');
      const options = { cwd: project, env: { ...env, CHROMIUM: launchOptions.executablePath } };
      execFileSync(process.execPath, ['demo.mjs'], options);
      expect(readFileSync(join(project, 'demo.mp4')).includes('avc1')).toBe(true);
    });
  });
});

test('an install from a git URL runs the main job', async ({ app, open }) => {
  const origin = join(root, 'origin.git');
  run(root, 'git', 'clone', '--quiet', '--bare', clone, origin);
  await expectTheMainJob({ app, open }, commandIn(install('from-git', `git+${pathToFileURL(origin)}`)));
});
