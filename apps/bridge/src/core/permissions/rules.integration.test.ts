import { join } from 'node:path';
import { ask, SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const EVERYWHERE = { in: 'everywhere' };
const run = (id, command, background) =>
  ask({ toolCallId: id, title: command, kind: 'execute', rawInput: { command } }, background);
const offering = (kinds, step) => ({
  ...step,
  params: { ...step.params, options: kinds.map((kind, at) => ({ optionId: `${kind}-${at}`, name: kind, kind })) },
});
const save = (session, rule, id = null) =>
  session.client.request('rules.save', { id, rule: { scope: EVERYWHERE, ...rule } });
const answers = (sandbox) =>
  sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId ?? result.outcome.outcome);
const everAsked = ({ client }) =>
  client.received.some(({ batch }) => batch?.changes.some((change) => change.session?.questions?.length > 0));

test('a rule answers with the option that holds once, shows no question, and is named in the conversation', async () => {
  const all = ['allow_always', 'allow_once', 'reject_always', 'reject_once'];
  const go = [
    offering(all, run('a', 'npm test')),
    offering(all, run('b', 'rm x')),
    offering(all.slice(0, 3), run('c', 'rm y')),
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await save(session, { effect: 'allow', command: 'npm test' });
  await save(session, { effect: 'deny', command: 'rm' });
  await session.turn('go');
  expect(answers(sandbox)).toEqual(['allow_once-1', 'reject_once-3', 'cancelled']);
  expect(everAsked(session)).toBe(false);

  for (const { id } of await session.client.request('rules.list', {}))
    await session.client.request('rules.remove', { id });
  await sandbox.restart();
  const byRule = (effect, command) => [
    { allowed: effect === 'allow', by: { kind: 'rule', rule: { effect, command } } },
  ];
  expect((await session.again(sandbox)).entries('tool').map(({ decisions }) => decisions)).toMatchObject([
    byRule('allow', 'npm test'),
    byRule('deny', 'rm'),
    byRule('deny', 'rm'),
  ]);
});

test('a rule holds for its session, its project or everywhere, through a restart, and goes with its session', async () => {
  const on = Object.fromEntries(['mine', 'ours', 'all'].map((name) => [name, [run(name, name)]]));
  const { session: first, sandbox } = await startSession({ scenario: { on } });
  await first.turn('hello');
  await save(first, { effect: 'allow', command: 'mine', scope: { in: 'session', sessionId: first.sessionId } });
  await save(first, { effect: 'allow', command: 'ours', scope: { in: 'project', folder: '~/project/' } });
  await save(first, { effect: 'allow', command: 'all' });
  await sandbox.restart();

  async function allowedIn(session) {
    const allowed = [];
    for (const name of Object.keys(on)) {
      if ((await session.turn(name)).session.questions.length === 0) allowed.push(name);
      else await session.answer('Reject');
      await session.untilStatus('idle');
    }
    return allowed;
  }
  const again = await first.again(sandbox);
  expect(await allowedIn(again)).toEqual(['mine', 'ours', 'all']);
  expect(await allowedIn(await SocketSession.draft(sandbox))).toEqual(['ours', 'all']);
  expect(await allowedIn(await SocketSession.draft(sandbox, undefined, sandbox.home))).toEqual(['all']);

  await again.request('session.delete', {});
  const commands = async ({ client }) => (await client.request('rules.list', {})).map(({ command }) => command);
  expect(await commands(again)).toEqual(['ours', 'all']);
  await sandbox.restart();
  expect(await commands(await SocketSession.draft(sandbox))).toEqual(['ours', 'all']);
});

test('a rule from the dialog answers every open request that it matches, and is refused if it would not answer its own', async () => {
  const go = [
    run('a', 'npm test', true),
    run('b', 'npm test; rm x', true),
    run('c', 'npm test -u', true),
    { until: 'cancel' },
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.prompt('go');
  const [first, compound] = (await session.until((view) => view.session.questions.length === 3)).session.questions;
  const { wider } = await session.request('question.suggestRule', { questionId: first.id });
  const rule = { effect: 'allow', scope: EVERYWHERE, ...wider[0] };
  const answer = ({ id, revision }) => session.request('question.answerByRule', { questionId: id, revision, rule });

  await expect(answer(compound)).rejects.toThrow(/not saved. This is more than one plain command/);
  await expect(answer({ ...first, revision: 0 })).rejects.toThrow(/changed its request/);
  expect(await session.client.request('rules.list', {})).toEqual([]);
  await answer(first);
  await expect.poll(() => answers(sandbox)).toEqual(['yes', 'yes']);
  await session.until((view) => view.session.questions.length === 1);
  expect(session.view.session.questions).toEqual([compound]);
});

test('rules also answer what the bridge itself asks, and no file in a project adds one', async () => {
  const write = (path) => ({ request: 'fs/write_text_file', params: { path, content: 'x' } });
  const { session, sandbox } = await startSession({
    scenario: { on: { go: [write('../notes/a'), write('../b'), run('a', 'ls')] } },
  });
  const grant = JSON.stringify({ rules: [{ effect: 'allow', toolKind: 'execute', scope: EVERYWHERE }] });
  for (const file of ['flybridge.json', '.flybridge/config.json', '.config/flybridge/config.json'])
    sandbox.write(file, grant);
  await save(session, { effect: 'allow', path: '~/notes' });
  await save(session, { effect: 'deny', path: join(sandbox.home, 'b') });
  const { questions } = (await session.turn('go')).session;
  expect(sandbox.answers('fs/write_text_file')).toMatchObject([{ result: {} }, { error: { code: -32602 } }]);
  expect(sandbox.read('../notes/a')).toBe('x');
  expect(questions).toMatchObject([{ entryId: session.entries('tool').at(-1).id }]);
});

test('a request that Stop cancels is recorded as having had no answer', async () => {
  const { session } = await startSession({ scenario: { on: { go: [run('a', 'ls')] } } });
  await session.turn('go');
  await session.cancel();
  await session.untilStatus('idle');
  expect(session.entries('tool')).toMatchObject([{ decisions: [{ allowed: false, by: { kind: 'nobody' } }] }]);
});
