import { delimiter } from 'node:path';
import { build } from './build.js';

/** `npm start [-- ARGS]`: builds what is stale, and then becomes `flybridge ARGS`. */

await build();

// Agents and their commands get the user's environment, not the one that npm made for this repository's scripts.
process.chdir(process.env.INIT_CWD ?? '.');
const added =
  /^(npm_(package_|lifecycle_|command$|execpath$|node_execpath$|config_(local_prefix|global_prefix|prefix|user_agent)$)|INIT_CWD$)/;
for (const name of Object.keys(process.env)) if (added.test(name)) delete process.env[name];
const folders = process.env.PATH?.split(delimiter) ?? [];
process.env.PATH = folders.slice(folders.findIndex((folder) => folder.endsWith('node-gyp-bin')) + 1).join(delimiter);

await import(new URL('../dist/flybridge.js', import.meta.url).href);
