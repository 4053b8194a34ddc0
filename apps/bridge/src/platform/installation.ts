import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Release } from '@flybridge/protocol';
import manifest from '../../../../package.json' with { type: 'json' };
import { releaseIn } from './versions.ts';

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
  askpass: beside('askpass.js'),
  machineSetup: beside('machine-setup.js'),
  demoAgent: beside('demo-agent.js'),
  mcpShim: beside('mcp-shim.js'),
  runInFolder: beside('run-in-folder.js'),
  proxy: (id: string): string => beside(`proxy-${id}.js`),
  sampleProject: beside('sample-project'),
};

/** A development build has no manifest beside it. */
export function ownRelease(): Release {
  return releaseIn(installation.folder) ?? { version: installation.version, build: 'development' };
}
