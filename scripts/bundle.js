import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

/** The bridge's threads. Each is built with a hash in its name. */
export const WORKERS = {
  'store-worker': 'apps/bridge/src/store/worker.ts',
  'import-worker': 'apps/bridge/src/core/sessions/transfer/import-worker.ts',
  'schema-worker': 'apps/bridge/src/core/inspector/schema/worker.ts',
  'picture-worker': 'apps/bridge/src/core/sessions/prompts/picture-worker.ts',
};

/** The programs and libraries that the package ships under fixed names. */
export const PROGRAMS = {
  flybridge: 'apps/bridge/src/cli/main.ts',
  askpass: 'apps/bridge/src/cli/askpass.ts',
  'demo-agent': 'packages/demo-agent/src/tour/main.ts',
  'mcp-shim': 'packages/acp/src/mcp/shim.ts',
  'run-in-folder': 'apps/bridge/src/core/agents/run-in-folder.ts',
  'proxy-instructions': 'apps/bridge/src/core/agents/proxies/instructions.ts',
  'proxy-ask': 'apps/bridge/src/core/agents/proxies/ask.ts',
  client: 'apps/bridge/src/client/index.ts',
  proxy: 'packages/acp/src/proxy/index.ts',
  playwright: 'packages/driver/src/public/index.ts',
};

/**
 * esbuild's options to bundle all but the package's dependencies into ES modules, which share hashed chunks.
 * With hashed names, a bridge whose files are replaced under it fails to find a chunk, and never loads another version's.
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 * @returns {import('esbuild').BuildOptions}
 */
export function bundleOptions(entryPoints, outdir) {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  // CommonJS dependencies expect these two.
  const prelude = [
    '#!/usr/bin/env node',
    "import { createRequire as makeRequire } from 'node:module';",
    'const require = makeRequire(import.meta.url);',
    "const __filename = require('node:url').fileURLToPath(import.meta.url);",
  ];
  return {
    entryPoints,
    outdir,
    absWorkingDir: root,
    bundle: true,
    splitting: true,
    chunkNames: 'chunk-[hash]',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    banner: { js: prelude.join('\n') },
    // jsonc-parser's `main` is a UMD build, whose imports can't be bundled.
    mainFields: ['module', 'main'],
    external: Object.keys({ ...dependencies, ...peerDependencies }),
  };
}

/**
 * The same for the program that a bridge sends to another machine. It is evaluated there, so it is one script.
 * @param {string} outdir
 * @returns {import('esbuild').BuildOptions}
 */
export function setupOptions(outdir) {
  const entryPoints = ['apps/bridge/src/cli/machine-setup.ts'];
  return { entryPoints, outdir, absWorkingDir: root, bundle: true, format: 'cjs', platform: 'node', target: 'node20' };
}
