import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { install } from './install.js';
import { licenceNotices } from './licences.js';
import { root } from './run.js';
import { whenStale } from './stamp.js';
import { runTool } from './tools.js';

const COMMAND = 'dist/command.cjs';

const SHARED_INPUTS = ['package.json', 'pnpm-lock.yaml', 'scripts/build.js', 'packages/protocol'];

/** Modules that import all of `@flybridge/acp`. In an unsplit module, its import on demand leaves zod uninitialised. */
const SPLIT = { 'import-worker': 'apps/bridge/src/transfer/import-worker.ts' };

/** What the package ships beside that and the page. */
const PRODUCT = {
  flybridge: 'apps/bridge/src/cli/launch.ts',
  'store-worker': 'apps/bridge/src/store/worker.ts',
  'schema-worker': 'apps/bridge/src/inspector/schema/worker.ts',
  'picture-worker': 'apps/bridge/src/pictures/picture-worker.ts',
  'demo-agent': 'packages/demo-agent/src/tour/main.ts',
  'mcp-shim': 'packages/acp/src/mcp/shim.ts',
  'run-in-folder': 'apps/bridge/src/agents/run-in-folder.ts',
  'proxy-instructions': 'apps/bridge/src/proxies/instructions.ts',
  'proxy-ask': 'apps/bridge/src/proxies/ask.ts',
  proxy: 'packages/acp/src/proxy/index.ts',
  playwright: 'packages/driver/src/public/index.ts',
};

/** The projects that write the types of the package's exports. */
const PUBLIC_TYPES = ['packages/acp/tsconfig.proxy.json', 'packages/driver/tsconfig.public.json'];

/** What only tests and benchmarks run. */
const TEST_AGENTS = {
  'scenario-agent': 'packages/demo-agent/src/scenarios/main.ts',
  'raw-proxy': 'packages/demo-agent/src/raw-proxy/main.ts',
  'v2-agent': 'packages/demo-agent/src/v2/main.ts',
  'load-agent': 'packages/demo-agent/src/load/main.ts',
};

/**
 * Installs and builds whatever is missing or stale.
 * @returns {Promise<void>}
 */
export async function build() {
  await install();
  await whenStale(
    {
      stamp: 'build/bridge.stamp',
      inputs: [...SHARED_INPUTS, 'apps/bridge', 'packages/acp', 'packages/demo-agent', 'packages/driver/src/public'],
      outputs: [
        COMMAND,
        ...['types', 'sample-project', 'licences.md'].map((name) => `dist/${name}`),
        ...Object.keys({ ...SPLIT, ...PRODUCT }).map((name) => `dist/${name}.js`),
        ...Object.keys(TEST_AGENTS).map((name) => `build/${name}.js`),
      ],
    },
    buildBridge,
  );
  await whenStale(
    { stamp: 'build/web.stamp', inputs: [...SHARED_INPUTS, 'apps/web'], outputs: ['dist/web/index.html'] },
    buildPage,
  );
}

/** @returns {void} */
function buildPage() {
  console.error('Building the page…');
  runTool('vite', ['build', '--logLevel', 'warn'], { cwd: 'apps/web', quiet: true });
  // Compressed here, so that no bridge has to. A font is compressed already.
  const assets = join(root, 'dist/web/assets');
  for (const name of readdirSync(assets).filter((file) => !file.endsWith('.woff2'))) {
    writeFileSync(join(assets, `${name}.gz`), gzipSync(readFileSync(join(assets, name))));
    rmSync(join(assets, name));
  }
}

/** @returns {Promise<void>} */
async function buildBridge() {
  console.error('Building the bridge…');
  for (const name of existsSync(join(root, 'dist')) ? readdirSync(join(root, 'dist')) : [])
    if (name !== 'web') rmSync(join(root, 'dist', name), { recursive: true });
  const inputs = [
    ...(await bundleCommand()),
    ...(await bundleModules(SPLIT, 'dist', true)),
    ...(await bundleModules(PRODUCT, 'dist')),
  ];
  await bundleModules(TEST_AGENTS, 'build');
  for (const project of PUBLIC_TYPES) runTool('tsc', ['--project', project], { quiet: true });
  chmodSync(join(root, 'dist/flybridge.js'), 0o755);
  writeFileSync(join(root, 'dist/licences.md'), licenceNotices(inputs));
  cpSync(join(root, 'packages/demo-agent/sample-project'), join(root, 'dist/sample-project'), { recursive: true });
}

/**
 * The `flybridge` command. It is one file, because Node never retries an import that failed, as one does when file descriptors
 * run out. It is CommonJS, so that the native modules are loaded only after `cli/libc.ts` has checked the system.
 * @returns {Promise<string[]>}
 */
function bundleCommand() {
  return bundle({
    entryPoints: ['apps/bridge/src/cli/main.ts'],
    outfile: COMMAND,
    format: 'cjs',
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  });
}

/**
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 * @param {boolean} [splitting]
 * @returns {Promise<string[]>}
 */
function bundleModules(entryPoints, outdir, splitting = false) {
  // CommonJS dependencies expect these two.
  const prelude = [
    '#!/usr/bin/env node',
    "import { createRequire as makeRequire } from 'node:module';",
    'const require = makeRequire(import.meta.url);',
    "const __filename = require('node:url').fileURLToPath(import.meta.url);",
  ];
  return bundle({
    entryPoints,
    outdir,
    splitting,
    chunkNames: 'part-[hash]',
    format: 'esm',
    banner: { js: prelude.join('\n') },
  });
}

/**
 * Bundles all but the native modules and the user's Playwright, and returns the files that went in.
 * @param {import('esbuild').BuildOptions} options
 * @returns {Promise<string[]>}
 */
async function bundle(options) {
  const esbuild = await import('esbuild');
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { metafile } = await esbuild.build({
    ...options,
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    // jsonc-parser's `main` is a UMD build, whose imports can't be bundled.
    mainFields: ['module', 'main'],
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}
