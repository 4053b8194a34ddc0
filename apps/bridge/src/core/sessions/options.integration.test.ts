import { SocketSession, selectOption, startSession, update } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const modes = { currentModeId: 'ask', availableModes: ['ask', 'yolo'].map((id) => ({ id, name: id })) };
const models = { currentModelId: 'a', availableModels: ['a', 'b'].map((modelId) => ({ modelId, name: modelId })) };
const opening = (fields) => [{ reply: { sessionId: '$SESSION', ...fields } }];
const valuesOf = ({ view }) => Object.fromEntries(view.session.options.map(({ name, value }) => [name, value]));

async function start(fields, on = {}, initialize = {}) {
  const started = await startSession({ scenario: { initialize, on: { 'session/new': opening(fields), ...on } } });
  await started.session.untilStatus('idle');
  return started;
}

test.each([
  [
    'by category',
    [selectOption('style', 'mode', 'x', ['x']), selectOption('brain', 'model', 'y', ['y'])],
    ['Style', 'Brain'],
  ],
  [
    'by id or by the same values',
    [selectOption('model', undefined, 'y', ['y']), selectOption('access', undefined, 'ask', ['yolo', 'ask'])],
    ['Model', 'Access'],
  ],
  ['only where they cover them', [selectOption('effort', 'thought_level', 'x', ['x'])], ['Mode', 'Model', 'Effort']],
])('config options supersede modes and models %s', async (_, configOptions, names) => {
  const { session } = await start({ modes, models, configOptions });
  expect(session.view.session.options.map(({ name }) => name)).toEqual(names);
});

test('each reply and update replaces all the options, in both spellings', async () => {
  const only = (id) => ({ configOptions: [selectOption(id, undefined, 'x', ['x', 'y'])] });
  const { session } = await start(only('first'), {
    'session/set_config_option': [{ reply: only('second') }],
    newer: [update('config_option_update', only('third'))],
    older: [update('config_options_update', only('fourth'))],
  });
  await session.request('session.setOption', { optionId: 'first', value: 'y' });
  expect(valuesOf(session)).toEqual({ Second: 'x' });
  await session.turn('newer');
  expect(valuesOf(session)).toEqual({ Third: 'x' });
  await session.turn('older');
  expect(valuesOf(session)).toEqual({ Fourth: 'x' });
  await expect(session.request('session.setOption', { optionId: 'fourth', value: 'z' })).rejects.toThrow(
    /does not offer/,
  );
});

test("a mode update reaches the config option that stands for the mode, and a child's updates reach nothing", async () => {
  const go = [
    update('current_mode_update', { currentModeId: 'yolo' }),
    update('subagent_update', { sessionId: 'child' }),
    update('current_mode_update', { currentModeId: 'ask' }, 'child'),
  ];
  const { session } = await start(
    { modes, configOptions: [selectOption('mode', 'mode', 'ask', ['ask', 'yolo'])] },
    { go },
  );
  await session.turn('go');
  expect(valuesOf(session)).toEqual({ Mode: 'yolo' });
});

test('the next session gets the model and the effort, but never the mode', async () => {
  const configOptions = [
    selectOption('mode', 'mode', 'ask', ['ask', 'yolo']),
    selectOption('effort', 'thought_level', 'low', ['low', 'high']),
    selectOption('model', 'model', 'a', ['a', 'b']),
  ];
  const { session, sandbox } = await start({ configOptions });
  for (const [optionId, value] of Object.entries({ effort: 'high', model: 'b', mode: 'yolo' }))
    await session.request('session.setOption', { optionId, value });
  await sandbox.restart();
  const next = await SocketSession.draft(sandbox);
  await next.untilStatus('idle');
  expect(valuesOf(next)).toEqual({ Mode: 'ask', Effort: 'high', Model: 'b' });
});

test('a restored session is given its mode and model again before its prompt, with what was changed meanwhile', async () => {
  const { session, sandbox } = await start(
    { modes, models },
    { 'session/resume': [{ reply: { modes, models } }] },
    { agentCapabilities: { sessionCapabilities: { resume: {} } } },
  );
  const [mode, model] = session.view.session.options;
  await session.request('session.setOption', { optionId: mode.id, value: 'yolo' });
  await session.turn('one');
  await sandbox.restart();
  const later = await session.again(sandbox);
  await later.request('session.setOption', { optionId: model.id, value: 'b' });
  expect(sandbox.sent('initialize')).toHaveLength(1);
  await later.turn('two');
  const [resume, setModel, setMode, prompt] = [
    'session/resume',
    'session/set_model',
    'session/set_mode',
    'session/prompt',
  ].map((method) => sandbox.sent(method).at(-1));
  expect([resume.id, setModel.id, setMode.id, prompt.id]).toEqual([1, 2, 3, 4]);
  expect([setModel.params.modelId, setMode.params.modeId]).toEqual(['b', 'yolo']);
});

/** A session in a mode other than the agent's default, after a restart of the bridge. */
async function leftInMode(on) {
  const { session, sandbox } = await start({ modes }, on, {
    agentCapabilities: { sessionCapabilities: { resume: {} } },
  });
  await session.request('session.setOption', { optionId: session.view.session.options[0].id, value: 'yolo' });
  await session.turn('one');
  await sandbox.restart();
  return { session: await session.again(sandbox), sandbox };
}
const modesSet = (sandbox) => sandbox.sent('session/set_mode').map(({ params }) => params.modeId);

test('the mode is set again for an agent that does not tell its options when it restores', async () => {
  const { session, sandbox } = await leftInMode({ 'session/resume': [{ reply: {} }] });
  await session.turn('two');
  expect([valuesOf(session), modesSet(sandbox)]).toEqual([{ Mode: 'yolo' }, ['yolo', 'yolo']]);
});

test('a restore that breaks off does not lose the mode', async () => {
  const { session, sandbox } = await leftInMode({
    'session/resume': [
      update('current_mode_update', { currentModeId: 'ask' }),
      { unlessFile: '$CWD/crashed', steps: [{ touch: '$CWD/crashed' }, { exit: 1 }] },
      { reply: { modes } },
    ],
  });
  await session.prompt('two');
  await session.untilStatus('failed');
  await session.restart();
  await session.untilStatus('idle');
  expect([valuesOf(session), modesSet(sandbox)]).toEqual([{ Mode: 'yolo' }, ['yolo', 'yolo']]);
});

test('a prompt waits for the user if its mode is gone', async () => {
  const { session, sandbox } = await leftInMode({
    'session/resume': [{ reply: { modes: { ...modes, availableModes: modes.availableModes.slice(0, 1) } } }],
  });
  await session.prompt('two');
  await session.untilStatus('failed');
  expect(session.view.session.phase.failure.message).toBe('Mode could not be set to “yolo” again.');
  expect([valuesOf(session), sandbox.sent('session/prompt').length]).toEqual([{ Mode: 'ask' }, 1]);
  await session.restart();
  await expect.poll(() => session.lines.at(-1)).toContain('Echo: two');
});

test('a session that is deleted while it signs out starts no agent, and stays deleted', async () => {
  const { session, sandbox } = await start(
    {},
    { logout: [{ untilFile: '$CWD/deleted' }] },
    { agentCapabilities: { auth: { logout: {} } } },
  );
  await session.turn('one');
  await session.request('session.close', {});
  const signingOut = session.request('session.signOut', {});
  await expect.poll(() => sandbox.sent('logout')).toHaveLength(1);
  await session.request('session.delete', {});
  sandbox.write('deleted');
  await expect(signingOut).rejects.toThrow('has been closed');
  expect(await session.client.sessions()).toEqual([]);
});
