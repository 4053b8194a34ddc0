import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleOptions, PROGRAMS, setupOptions, WORKERS } from './bundle.js';
import { install } from './install.js';
import { root } from './run.js';

/** `npm run dev [-- ARGS]`: the page with hot reload, in front of a `flybridge ARGS` that restarts when its source changes. */

const BUILT = join(root, 'build/dev');
/** Code that is being written must not migrate the store that the developer works with. */
const DATA = join(root, 'build/dev-data');

await install();
const port = await freePort();
const page = await servePage(`http://127.0.0.1:${port}`);
/** @type {import('node:child_process').ChildProcess | undefined} */
let bridge;
let isEnding = false;

rmSync(BUILT, { recursive: true, force: true });
cpSync(join(root, 'packages/demo-agent/sample-project'), join(BUILT, 'sample-project'), { recursive: true });
await (await import('esbuild')).build(setupOptions(BUILT));
// The bridge finds a worker by the start of its name.
const workers = Object.fromEntries(Object.entries(WORKERS).map(([name, source]) => [`${name}-dev`, source]));
const watcher = await (await import('esbuild')).context({
  ...bundleOptions({ ...PROGRAMS, ...workers }, BUILT),
  sourcemap: true,
  // After an error, which esbuild prints, the last good bridge goes on.
  plugins: [{ name: 'restart', setup: (build) => build.onEnd(({ errors }) => (errors.length > 0 ? null : restart())) }],
});
await watcher.watch();

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, async () => {
    isEnding = true;
    await Promise.all([stopBridge(), watcher.dispose(), page.close()]);
    process.exit(0);
  });
}

/** @returns {Promise<void>} */
async function restart() {
  const isFirst = bridge === undefined;
  await stopBridge();
  if (isEnding) return;
  const flags = ['--data-dir', DATA, ...process.argv.slice(2), '--port', String(port), '--public-url', page.url];
  bridge = spawn(
    process.execPath,
    ['--enable-source-maps', join(BUILT, 'flybridge.js'), ...flags, ...(isFirst ? [] : ['--no-open'])],
    { cwd: process.env.INIT_CWD, stdio: 'inherit' },
  );
}

/** @returns {Promise<void>} */
async function stopBridge() {
  if (bridge?.kill()) await once(bridge, 'exit');
}

/**
 * @param {string} target the bridge's address
 * @returns {Promise<{ url: string, close(): Promise<void> }>}
 */
async function servePage(target) {
  const web = join(root, 'apps/web');
  const vite = await import(pathToFileURL(createRequire(join(web, 'package.json')).resolve('vite')).href);
  const server = await vite.createServer({
    root: web,
    clearScreen: false,
    server: { host: '127.0.0.1', proxy: { '^/(api|auth)/': { target, ws: true, configure: hangUpWhileDown } } },
    plugins: [{ name: 'no-service-worker', configureServer: serveEmptyWorker }],
  });
  await server.listen();
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/**
 * During a restart the page then sees what it sees of any bridge that is down.
 * @param {import('node:events').EventEmitter} proxy
 * @returns {void}
 */
function hangUpWhileDown(proxy) {
  proxy.on('error', (_error, _request, response) => response.destroy());
}

/**
 * The real one is made by the build, and would answer for the page.
 * @param {{ middlewares: { use(path: string, handler: import('node:http').RequestListener): void } }} server
 * @returns {void}
 */
function serveEmptyWorker({ middlewares }) {
  middlewares.use('/service-worker.js', (_, response) => response.setHeader('Content-Type', 'text/javascript').end());
}

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  server.close();
  return address.port;
}
