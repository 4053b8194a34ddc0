import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ask, call, callUpdate, runCommand, Sandbox, SocketSession, update } from '@flybridge/driver';
import { DatabaseSync } from '@photostructure/sqlite';

/**
 * `npm run sample-store`: has the built bridge write a store with some of everything in it, and keeps that as the sample of
 * the current format version. The bridge is killed in mid-turn, so the sample also has what only a crash leaves.
 */

const SAMPLES = fileURLToPath(new URL('../../apps/bridge/src/store/samples', import.meta.url));
/** A sample names no folder of the machine that made it. */
const FOLDER = '/tmp/shop';
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

const diff = { type: 'diff', path: `${FOLDER}/cart.js`, oldText: 'let total;\n', newText: 'const total = 0;\n' };
const first = [
  update('agent_thought_chunk', { content: { type: 'text', text: 'Thinking about the café.' } }),
  update('plan', { entries: [{ content: 'Mend the cart', priority: 'high', status: 'in_progress' }] }),
  ask({ toolCallId: 'edit', title: 'Edit cart.js', kind: 'edit', content: [diff] }),
  { request: 'fs/write_text_file', params: { path: `${FOLDER}/cart.js`, content: diff.newText } },
  callUpdate('edit', { status: 'completed' }),
  call('read', { title: 'Read the log', kind: 'read', status: 'completed', rawOutput: 'large '.repeat(2_000) }),
  ...runCommand({ command: 'echo all tests pass' }),
  update('agent_message_chunk', { content: { type: 'image', mimeType: 'image/png', data: PIXEL } }),
  { say: 'A paragraph with a NUL \0 in it.\n\n', times: 200 },
];
const second = [
  ask({ toolCallId: 'open', title: 'Never answered' }, true),
  { say: 'Half ' },
  { sleep: 100 },
  { say: 'said' },
  { until: 'forever' as const },
];

const sandbox = new Sandbox();
const madeFolder = mkdirSync(FOLDER, { recursive: true });
try {
  const sample = sandbox.scenarioAgent({
    initialize: { agentCapabilities: { loadSession: true } },
    on: { 'Mend the cart': first, 'And the till': second },
  });
  await sandbox.start({ agent: 'sample', config: { agents: { sample } }, args: [FOLDER] });
  const session = await SocketSession.draft(sandbox);
  await session.prompt('Mend the cart');
  await session.answer('Allow');
  await session.untilStatus('idle');
  await session.prompt('And the till');
  await session.until(() => session.lines.includes('Half said'));
  await session.enqueue('Then the receipt');
  await session.client.request('rules.save', {
    id: null,
    rule: { effect: 'deny', scope: { in: 'everywhere' }, path: '.env' },
  });

  const archived = await SocketSession.draft(sandbox);
  await archived.turn('Hello');
  await archived.request('session.rename', { title: 'Put away' });
  await archived.request('session.archive', { archived: true });
  await sandbox.process.stop('SIGKILL');

  const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'));
  const { user_version: version } = db.prepare('PRAGMA user_version').get() as { user_version: number };
  const file = join(SAMPLES, `format-${version}.db`);
  if (existsSync(file)) throw new Error(`${file} exists, and a released sample never changes`);
  mkdirSync(SAMPLES, { recursive: true });
  db.prepare('VACUUM INTO ?').run(file);
  db.close();
  console.log(`Wrote ${file}`);
} finally {
  await sandbox.close();
  if (madeFolder) rmSync(FOLDER, { recursive: true });
}
