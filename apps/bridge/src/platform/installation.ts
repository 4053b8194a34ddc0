import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Release } from '@flybridge/protocol';
import manifest from '../../../../package.json' with { type: 'json' };

/** Where the built files are. All stand in one folder. */

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** As they were when this process started. */
const builtFiles = readdirSync(beside('.'));

/** A worker's name has a hash, so that after an upgrade a running bridge finds none, and never one of another version. */
const worker = (name: string): string => beside(builtFiles.find((file) => file.startsWith(`${name}-`)) ?? name);

export const installation = {
  version: manifest.version,
  oldestNode: manifest.engines.node.replace('>=', ''),
  folder: beside('.'),
  page: beside('web'),
  frameScript: beside('web/preview-frame.js'),
  storeWorker: worker('store-worker'),
  importWorker: worker('import-worker'),
  pictureWorker: worker('picture-worker'),
  schemaWorker: worker('schema-worker'),
  demoAgent: beside('demo-agent.js'),
  mcpShim: beside('mcp-shim.js'),
  runInFolder: beside('run-in-folder.js'),
  proxy: (id: string): string => beside(`proxy-${id}.js`),
  sampleProject: beside('sample-project'),
};

/** The release whose built files are in `folder`. Undefined if they are not all there, as in the middle of an install. */
export function releaseIn(folder: string): Release | undefined {
  try {
    const names = readdirSync(folder).sort();
    const ownManifest = readFileSync(join(folder, '../package.json'), 'utf8');
    // Every other file has a hash of its content in its name, or is named by one of these.
    const unhashed = [...names.filter((name) => /^(?!chunk-).*(?<!-[\da-f]{8})\.js$/.test(name)), 'web/index.html'];
    const hash = createHash('sha256').update(ownManifest).update(names.join());
    for (const name of unhashed) hash.update(readFileSync(join(folder, name)));
    return { version: String(JSON.parse(ownManifest).version), build: hash.digest('hex').slice(0, 12) };
  } catch {
    return undefined;
  }
}

/** A development build has no manifest beside it. */
export function ownRelease(): Release {
  return releaseIn(installation.folder) ?? { version: installation.version, build: 'development' };
}
