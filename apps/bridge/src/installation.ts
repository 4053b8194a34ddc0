import { fileURLToPath } from 'node:url';
import manifest from '../../../package.json' with { type: 'json' };

/** Where the built files are. The bridge runs as one bundle, and the others stand beside it. */

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export const installation = {
  version: manifest.version,
  oldestNode: manifest.engines.node.replace('>=', ''),
  page: beside('web'),
  storeWorker: beside('store-worker.js'),
  importWorker: beside('import-worker.js'),
  pictureWorker: beside('picture-worker.js'),
  schemaWorker: beside('schema-worker.js'),
  demoAgent: beside('demo-agent.js'),
  mcpShim: beside('mcp-shim.js'),
  runInFolder: beside('run-in-folder.js'),
  proxy: (id: string): string => beside(`proxy-${id}.js`),
  sampleProject: beside('sample-project'),
};
