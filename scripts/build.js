import { createHash } from 'node:crypto';
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundleOptions, PROGRAMS, setupOptions, WORKERS } from './bundle.js';
import { install } from './install.js';
import { licenceNotices } from './licences.js';
import { root } from './run.js';
import { whenStale } from './stamp.js';
import { runTool } from './tools.js';

const SHARED_INPUTS = ['package.json', 'pnpm-lock.yaml', 'scripts/build.js', 'scripts/bundle.js', 'packages/protocol'];

/** The projects that write the types of the package's exports. */
const PUBLIC_TYPES = [
  'packages/acp/tsconfig.proxy.json',
  'packages/driver/tsconfig.public.json',
  'apps/bridge/tsconfig.client.json',
];

/** Vite lists the licences of the page's own modules, and not those of its workers or of the preview's script. */
const WORKER_LICENCES = [
  'mermaid/LICENSE',
  'mermaid/THIRD_PARTY_NOTICES',
  'shiki/LICENSE',
  'modern-screenshot/LICENSE',
];

/** What only tests and benchmarks run. */
const TEST_AGENTS = {
  'scenario-agent': 'packages/demo-agent/src/scenarios/main.ts',
  'raw-proxy': 'packages/demo-agent/src/raw-proxy/main.ts',
  'v2-agent': 'packages/demo-agent/src/v2/main.ts',
  'autonomous-agent': 'packages/demo-agent/src/autonomous/main.ts',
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
      inputs: [
        ...SHARED_INPUTS,
        'apps/bridge',
        'packages/acp',
        'packages/client',
        'packages/demo-agent',
        'packages/driver/src/public',
      ],
      outputs: [
        ...['types', 'sample-project', 'licences.md', 'machine-setup.js'].map((name) => `dist/${name}`),
        ...Object.keys(PROGRAMS).map((name) => `dist/${name}.js`),
        ...Object.keys(TEST_AGENTS).map((name) => `build/agents/${name}.js`),
      ],
    },
    buildBridge,
  );
  await whenStale(
    {
      stamp: 'build/web.stamp',
      inputs: [...SHARED_INPUTS, 'packages/client', 'apps/web'],
      outputs: ['dist/web/index.html', 'dist/web/preview-frame.js'],
    },
    buildPage,
  );
}

/** @returns {Promise<void>} */
async function buildPage() {
  console.error('Building the page…');
  runTool('vite', ['build', '--logLevel', 'warn'], { cwd: 'apps/web', quiet: true });
  // The script that the bridge adds to an app in the preview.
  await (await import('esbuild')).build({
    entryPoints: ['apps/web/src/preview-frame/main.ts'],
    outfile: 'dist/web/preview-frame.js',
    absWorkingDir: root,
    bundle: true,
    minify: true,
    target: 'safari16.4',
  });
  for (const file of WORKER_LICENCES) {
    const text = readFileSync(join(root, 'apps/web/node_modules', file), 'utf8');
    appendFileSync(join(root, 'dist/web/licences.md'), `\n## ${file}\n\n${text}`);
  }
  // Compressed here, so that no bridge has to. A font is compressed already.
  const assets = join(root, 'dist/web/assets');
  for (const name of readdirSync(assets).filter((file) => !file.endsWith('.woff2'))) {
    writeFileSync(join(assets, `${name}.gz`), gzipSync(readFileSync(join(assets, name)), { level: 9 }));
    rmSync(join(assets, name));
  }
}

/** @returns {Promise<void>} */
async function buildBridge() {
  console.error('Building the bridge…');
  for (const name of existsSync(join(root, 'dist')) ? readdirSync(join(root, 'dist')) : [])
    if (name !== 'web') rmSync(join(root, 'dist', name), { recursive: true });
  const inputs = await bundle({ ...PROGRAMS, ...WORKERS }, 'dist');
  for (const name of Object.keys(WORKERS)) {
    const file = join(root, `dist/${name}.js`);
    const hash = createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 8);
    renameSync(file, join(root, `dist/${name}-${hash}.js`));
  }
  await (await import('esbuild')).build(setupOptions('dist'));
  rmSync(join(root, 'build/agents'), { recursive: true, force: true });
  await bundle(TEST_AGENTS, 'build/agents');
  for (const project of PUBLIC_TYPES) runTool('tsc', ['--project', project], { quiet: true });
  chmodSync(join(root, 'dist/flybridge.js'), 0o755);
  writeFileSync(join(root, 'dist/licences.md'), licenceNotices(inputs));
  cpSync(join(root, 'packages/demo-agent/sample-project'), join(root, 'dist/sample-project'), { recursive: true });
}

/**
 * Returns the files that went in.
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 * @returns {Promise<string[]>}
 */
async function bundle(entryPoints, outdir) {
  const esbuild = await import('esbuild');
  const { metafile } = await esbuild.build({ ...bundleOptions(entryPoints, outdir), metafile: true });
  return Object.keys(metafile.inputs);
}
