import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

/** `dist/flybridge.js`. It runs the command's bundle with the code that the build compiled of it, which Node 20 can't do for a module. */

const bundle = fileURLToPath(new URL('command.js', import.meta.url));

// Another version of V8 sets the compiled code aside, and compiles as usual.
const script = new Script(readFileSync(bundle, 'utf8'), {
  filename: bundle,
  cachedData: readFileSync(`${bundle}.compiled`),
});
script.runInThisContext()(createRequire(bundle), bundle, import.meta.url);
