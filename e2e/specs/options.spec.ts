import { expect, selectOption, test, update } from '@flybridge/driver';

const opening = (fields) => [{ reply: { sessionId: '$SESSION', ...fields } }];
const paramsOf = (sandbox, method) =>
  expect.poll(() => sandbox.sent(method).map(({ params: { sessionId, ...rest } }) => rest));

test('config options are there before the first prompt: searchable selects with groups, and switches', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const group = (name) => ({
    group: name,
    name,
    options: Array.from({ length: 31 }, (_, index) => ({ value: `${name}-${index}`, name: `${name} model ${index}` })),
  });
  const configOptions = [
    selectOption('speed', '_own', 'slow', ['slow', 'fast']),
    { type: 'slider', id: 'future', name: 'Future', currentValue: 1 },
    {
      type: 'select',
      id: 'model',
      name: 'Model',
      category: 'model',
      currentValue: 'Big-0',
      options: [group('Big'), group('Small')],
    },
    { type: 'boolean', id: 'web', name: 'Web search', currentValue: false },
    selectOption('mode', 'mode', 'ask', ['ask', 'code']),
  ];
  const on = {
    'session/new': opening({ configOptions }),
    'session/set_config_option fast': [{ error: { code: -32603, message: 'Not on your plan' } }],
    go: [update('config_option_update', { configOptions: [selectOption('mode', 'mode', 'code', ['ask', 'code'])] })],
  };
  await open({ scenario: { on } });
  await expect(page.getByRole('combobox')).toHaveText(['scenario-agent', 'In place', 'ASK', 'Big model 0', 'SLOW']);

  await app.option('Model').click();
  await expect(page.getByRole('option')).toHaveCount(62);
  await page.keyboard.type('small 17');
  await expect(page.getByRole('option')).toHaveText(['Small model 17']);
  await page.keyboard.press('Enter');
  await expect(app.option('Model')).toHaveText('Small model 17');
  await page.getByRole('switch', { name: 'Web search' }).click();
  await expect(page.getByRole('switch')).toBeChecked();
  await app.pick('Speed', 'FAST');
  await expect(app.alert).toContainText('Not on your plan');
  await expect(app.option('Speed')).toHaveText('SLOW');
  await paramsOf(sandbox, 'session/set_config_option').toEqual([
    { configId: 'model', value: 'Small-17' },
    { configId: 'web', type: 'boolean', value: true },
    { configId: 'speed', value: 'fast' },
  ]);

  await app.turn('go');
  await expect(page.getByRole('combobox')).toHaveText(['CODE']);
});

test('modes and the older models are the fallback, and only the model carries into the next session', async ({
  app,
  open,
  sandbox,
}) => {
  const modes = { currentModeId: 'ask', availableModes: ['ask', 'plan', 'full'].map((id) => ({ id, name: id })) };
  const models = { currentModelId: 'a', availableModels: ['a', 'b'].map((modelId) => ({ modelId, name: modelId })) };
  await open({
    scenario: {
      on: { 'session/new': opening({ modes, models }), go: [update('current_mode_update', { currentModeId: 'plan' })] },
    },
  });
  await app.pick('Mode', 'full');
  await app.pick('Model', 'b');
  await paramsOf(sandbox, 'session/set_mode').toEqual([{ modeId: 'full' }]);
  await paramsOf(sandbox, 'session/set_model').toEqual([{ modelId: 'b' }]);
  await app.turn('go');
  await expect(app.option('Mode')).toHaveText('plan');
  await app.button('New session').click();
  await expect(app.option('Mode')).toHaveText('ask');
  await expect(app.option('Model')).toHaveText('b');
});
