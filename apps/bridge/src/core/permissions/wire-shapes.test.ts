import { ask, call, callUpdate } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { testSession } from '../sessions/test-session.ts';

/** What real agents send, in the orders that `e2e/agents/rules.spec.ts` can't force on them. */

const [allow, deny] = ['allow', 'deny'].map((effect) => (condition) => ({ effect, ...condition }));
const NO_SECRETS = deny({ path: 'secret/**' });
const EDITS = allow({ toolKind: 'edit', path: 'src/**' });
const at = (...paths) => paths.map((path) => ({ path: `$CWD/${path}` }));
const diff = (path, kind) => ({ type: 'diff', path: `$CWD/${path}`, oldText: 'a', newText: '', _meta: { kind } });
const run = (id, rawInput) => [call(id, { kind: 'execute', rawInput }), ask({ toolCallId: id, rawInput })];
const patch = (id, content, ...paths) => [
  call(id, { kind: 'edit', content }),
  ask({ toolCallId: id, locations: at(...paths) }),
];

/** Plays each row as a turn of one session. The user rejects what is asked. */
async function expectAnswers(rows, initialize) {
  const on = Object.fromEntries(rows.map(([name, , steps]) => [name, steps]));
  const { session, sandbox } = await testSession({ scenario: { initialize, on } });
  for (const file of ['secret/key', 'src/a', 'src/b']) sandbox.write(file);
  const { client } = session;
  for (const [name, rules, , expected] of rows) {
    for (const { id } of await client.request('rules.list', {})) await client.request('rules.remove', { id });
    for (const rule of rules)
      await client.request('rules.save', { id: null, rule: { scope: { in: 'everywhere' }, ...rule } });
    if ((await session.turn(name)).session.questions.length > 0) await session.answer('Reject');
    await session.untilStatus('idle');
    const { by, allowed } = session.entries('tool').at(-1).decisions.at(-1);
    expect.soft(by.kind === 'rule' ? (allowed ? 'allowed' : 'denied') : 'asked', name).toBe(expected);
  }
  return session;
}

test('a request’s thinner input adds to its call’s, whichever comes first', async () => {
  const rules = [allow({ command: 'cat' }), NO_SECRETS];
  const placeholder = (id) => call(id, { kind: 'execute', status: 'pending', rawInput: { cwd: '$CWD' } });
  const request = (id) => ask({ toolCallId: id, kind: 'execute', locations: [], rawInput: { command: 'cat key' } });
  const whole = (id, workdir) =>
    callUpdate(id, { status: 'in_progress', locations: at(workdir), rawInput: { command: 'cat key', workdir } });
  // The second request keeps the turn open until the first has been answered.
  const late = (id, workdir) => [{ ...request(id), background: true }, { sleep: 30 }, whole(id, workdir), request(id)];
  const read = [
    call('read', { kind: 'read', rawInput: { filePath: '$CWD/secret/key' }, locations: at('secret/key') }),
    ask({ toolCallId: 'read', locations: [], rawInput: {} }),
  ];
  const session = await expectAnswers([
    ['a read that names no file', [NO_SECRETS], read, 'denied'],
    ['the update first', rules, [placeholder('a'), whole('a', 'secret'), request('a')], 'denied'],
    ['the request first', rules, [placeholder('b'), ...late('b', 'secret')], 'denied'],
    ['the request before all else', rules, late('c', 'secret'), 'denied'],
    ['the request first, in another folder', rules, [placeholder('d'), ...late('d', 'src')], 'allowed'],
    ['no update', rules, [placeholder('e'), request('e')], 'asked'],
    ['only ever a request', rules, [request('f')], 'allowed'],
  ]);
  const allowed = session.entries('tool').map(({ decisions }) => decisions.some((one) => one.allowed));
  expect(allowed).toEqual([false, false, false, false, true, false, true]);
});

test('a command is not known if it is only a title, or its shell may have moved', async () => {
  const node = [allow({ command: 'node' }), NO_SECRETS];
  const titled = (id) => [call(id, { kind: 'execute' }), ask({ toolCallId: id, title: 'rm secret/key' })];
  const unasked = call('cd', { kind: 'execute', status: 'completed', rawInput: { command: 'cd secret' } });
  await expectAnswers([
    ['a title', [allow({ toolKind: 'execute' }), NO_SECRETS], titled('a'), 'asked'],
    ['a title, with nothing denied', [allow({ toolKind: 'execute' })], titled('b'), 'allowed'],
    ['a rejected cd', node, run('c', { command: 'cd secret' }), 'asked'],
    ['after it', node, run('d', { command: 'node x key' }), 'allowed'],
    ['after a cd that was not asked about', node, [unasked, ...run('e', { command: 'node x key' })], 'asked'],
    ['with its folder', node, run('f', { command: 'node x key', cwd: '$CWD' }), 'allowed'],
  ]);
});

test('a patch is judged by what it does, and a command by whether it may leave the sandbox', async () => {
  const noDeletions = deny({ toolKind: 'delete' });
  const touch = { command: 'touch ../a', cwd: '$CWD' };
  const anywhere = [allow({ command: 'touch', outsideSandbox: true })];
  const move = (id, target) => patch(id, [diff(target, 'update')], 'src/a');
  await expectAnswers(
    [
      ['an edit', [EDITS, noDeletions], move('a', 'src/a'), 'allowed'],
      ['a deletion', [EDITS, noDeletions], patch('b', [diff('src/a', 'delete')], 'src/a'), 'denied'],
      ['a deletion is no edit', [EDITS], patch('c', [diff('src/a', 'delete')], 'src/a'), 'asked'],
      ['a move', [EDITS, deny({ toolKind: 'move' })], move('d', 'src/c'), 'denied'],
      ['a move over a file', [allow({ path: 'src' }), noDeletions], move('e', 'src/b'), 'denied'],
      ['a move with an edit', [EDITS, allow({ toolKind: 'move' }), noDeletions], move('f', 'src/c'), 'allowed'],
      ['no diff', [EDITS], patch('g', [], 'src/a'), 'asked'],
      ['a command', [allow({ command: 'touch' })], run('h', touch), 'asked'],
      ['a rule that says so', anywhere, run('i', touch), 'allowed'],
      ['more permissions', anywhere, run('j', { ...touch, additionalPermissions: { network: {} } }), 'asked'],
      ['a host', anywhere, run('k', { ...touch, url: 'https://example.com' }), 'asked'],
    ],
    { agentInfo: { name: '@agentclientprotocol/codex-acp', version: '1' } },
  );
});
