import { expect, TestRegistry, test } from '@flybridge/driver';

const written = (sandbox) => JSON.parse(sandbox.read(sandbox.configFile));

test('a dialog asks before it drops what was entered, and Settings keeps typed directories', async ({
  app,
  open,
  page,
}) => {
  await open({ config: { agents: { mine: { command: 'sh', env: { A: '1' } } } } });
  await page.getByRole('link', { name: 'Settings' }).click();
  const dialog = page.getByRole('dialog');
  const clickBeside = () => page.mouse.click(5, 5);

  await app.button('Add MCP server').click();
  const name = dialog.getByLabel('Name', { exact: true });
  await name.fill('half');
  for (const leave of [clickBeside, () => page.keyboard.press('Escape'), () => app.button('Close').click()]) {
    await leave();
    await app.button('Keep editing').click();
    await expect(name).toHaveValue('half');
  }
  const asked = page.waitForEvent('dialog');
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await (await asked).dismiss();
  await name.clear();
  await clickBeside();
  await expect(dialog).toBeHidden();

  await app.button('Edit mine').click();
  await app.button('Remove variable 1').click();
  await clickBeside();
  await app.button('Discard').click();
  await expect(dialog).toBeHidden();

  await page.getByLabel('For all agents').fill('~/half');
  await app.button('New session').click();
  await page.getByRole('link', { name: 'Settings' }).click();
  await expect(page.getByLabel('For all agents')).toHaveValue('~/half');
});

test('arguments keep their line breaks, and variables are split or refused with the reason', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ config: { agents: { mine: { command: 'sh', args: ['-c', 'a\nb\r\nc'], env: { KEY: 'kept' } } } } });
  await page.getByRole('link', { name: 'Settings' }).click();
  await app.button('Edit mine').click();
  const form = page.getByRole('dialog');
  await form.getByLabel('Arguments').press('Control+End');
  await page.keyboard.type(' more');

  await app.button('Add variable').click();
  const [name, value] = ['Name', 'Value'].map((part) => form.getByLabel(`${part} of variable 2`));
  await value.fill('x');
  await expect(form).toContainText('Variable 2 needs a name.');
  await expect(app.button('Save')).toBeDisabled();
  await name.fill('KEY');
  await expect(form).toContainText('KEY is given twice.');
  await expect(app.button('Save')).toBeDisabled();
  await name.fill('URL=https://a.example/?b=c');
  await expect(name).toHaveValue('URL');

  const paste = (label, text) =>
    form.getByLabel(label).evaluate((field, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  await app.button('Add variable').click();
  await paste('Name of variable 3', 'export ONE="1 1"\nPEM=\n');
  await paste('Value of variable 4', 'first\nsecond\n');
  await app.button('Save').click();
  await expect(form).toBeHidden();
  expect(written(sandbox).agents.mine).toEqual({
    command: 'sh',
    args: ['-c', 'a\nb\r\nc', 'more'],
    env: { KEY: 'kept', URL: 'https://a.example/?b=c', ONE: '1 1', PEM: 'first\nsecond\n' },
  });
});

test('a double click installs once, Settings uninstalls, and a new agent can be given an id', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const registry = await TestRegistry.start();
  try {
    registry.publish({ id: 'one', script: '' });
    await open({ config: { registryUrl: registry.url } });
    await page.getByRole('link', { name: 'Settings' }).click();
    await app.button('Add agent').click();
    await app.button('Install').click();
    await app.button('Install').dblclick();
    await expect(app.button('Use')).toBeVisible();
    await expect(page.getByRole('alert')).toBeHidden();
    expect(registry.requests.filter((url) => url.includes('download'))).toHaveLength(1);
  } finally {
    registry.close();
  }
  await app.button('Close').click();
  await app.button('Remove Agent one').click();
  await app.button('Remove').click();
  await expect(page.getByText('No agent is installed yet')).toBeVisible();

  await app.button('Add agent').click();
  await app.button('Use a command of your own').click();
  for (const [label, text] of Object.entries({ Name: 'Mine', Command: 'sh', Id: 'one' }))
    await page.getByLabel(label, { exact: true }).fill(text);
  await app.button('Save').dblclick();
  await expect(app.button('Edit Mine')).toBeVisible();
  expect(written(sandbox).agents).toEqual({ one: { name: 'Mine', command: 'sh' } });
});
