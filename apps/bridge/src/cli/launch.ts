import { createRequire } from 'node:module';

/** `dist/flybridge.js`, which package.json makes a module. */

createRequire(import.meta.url)('./command.cjs');
