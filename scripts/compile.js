import { readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** `node scripts/compile.js FILE` writes V8's code for all of a script's functions to FILE.compiled. */

const [file = ''] = process.argv.slice(2);
setFlagsFromString('--no-lazy');
const script = new Script(readFileSync(file, 'utf8'), { filename: file });
// The code is taken only by a process with the flags under which it was saved.
setFlagsFromString('--lazy');
writeFileSync(`${file}.compiled`, script.createCachedData());
