import { readFileSync } from 'node:fs';
import { call, expect, test, update } from '@flybridge/driver';
import { testInWholeBrowser } from './lean-browser.ts';

/** One red pixel. */
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==';
const taking = (promptCapabilities, on) => ({
  scenario: { initialize: { agentCapabilities: { promptCapabilities } }, on },
});
const lastPrompt = (sandbox) => sandbox.sent('session/prompt').at(-1).params.prompt;

test('all five kinds of block are shown in a message and in a tool call, and are there after a reload', async ({
  app,
  open,
  page,
}) => {
  const blocks = [
    { type: 'text', text: 'Some text' },
    { type: 'image', mimeType: 'image/png', data: PNG },
    { type: 'audio', mimeType: 'audio/wav', data: 'AAAA' },
    { type: 'resource_link', name: 'The docs', uri: 'https://docs.example/' },
    { type: 'resource', resource: { uri: 'file:///w/a%20b.txt', text: 'Embedded <b>text</b>' } },
    { type: 'resource', resource: { uri: 'file:///w/logo.svg', mimeType: 'image/svg+xml', blob: btoa('<svg/>') } },
  ];
  const go = [
    ...blocks.map((content) => update('agent_message_chunk', { content })),
    call('t1', { status: 'completed', content: blocks.map((content) => ({ type: 'content', content })) }),
  ];
  await open(taking({}, { go }));
  await app.turn('go');
  await page.reload();
  await app.unfold();
  for (const shown of [
    app.log.getByText('Some text'),
    app.log.locator('audio[src^="blob:"]'),
    app.log.getByRole('link', { name: 'The docs' }),
    app.log.getByRole('button', { name: /^a b\.txt/ }),
    app.log.getByText('Embedded <b>text</b>'),
  ]) {
    await expect(shown).toHaveCount(2);
  }
  await expect
    .poll(() => app.log.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth)))
    .toEqual([1, 1]);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.log
      .getByRole('button', { name: /^logo\.svg/ })
      .last()
      .click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe('<svg/>');
});

test('files are pasted, dropped and picked, outlive a reload with the draft, and are sent', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(taking({ image: true, embeddedContext: true }));
  await app.message.fill('Look');
  const give = (type, name, mimeType, data) =>
    app.message.evaluate(
      (box, given) => {
        const transfer = new DataTransfer();
        transfer.items.add(
          new File([Uint8Array.from(atob(given.data), (byte) => byte.charCodeAt(0))], given.name, {
            type: given.mimeType,
          }),
        );
        const init = { bubbles: true, cancelable: true, clipboardData: transfer, dataTransfer: transfer };
        box.dispatchEvent(given.type === 'paste' ? new ClipboardEvent('paste', init) : new DragEvent('drop', init));
      },
      { type, name, mimeType, data },
    );
  await give('paste', 'pasted.png', 'image/png', PNG);
  await expect(app.button('Remove pasted.png')).toBeVisible();
  await give('drop', 'dropped.md', '', btoa('# Notes'));
  await expect(app.button('Remove dropped.md')).toBeVisible();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Attach files').click()]);
  await chooser.setFiles([sandbox.write('huge.bin', Buffer.alloc(21 * 1024 * 1024)), sandbox.write('picked.txt', 'x')]);
  await expect(app.alert).toHaveText('huge.bin was not attached: it is larger than the limit of 20 MiB.');
  await app.button('Remove picked.txt').click();

  await page.reload();
  await expect(app.button('Remove dropped.md')).toBeVisible();
  await expect(app.button('Record audio')).toBeHidden();
  await app.message.press('Enter');
  await expect(app.log).toContainText('Echo: Look');
  expect(lastPrompt(sandbox)).toMatchObject([
    { text: 'Look' },
    { type: 'image', data: PNG },
    { type: 'resource', resource: { text: '# Notes' } },
  ]);
  await expect(app.log.getByRole('img', { name: 'pasted.png' })).toBeVisible();
});

test('Enter during an upload sends the message with the file, and not if that fails or the text is edited', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(taking({ embeddedContext: true }));
  await app.expectState('idle');
  const sendDuringUpload = async (finish) => {
    const upload = new Promise((resolve) => page.route('**/api/blobs', resolve, { times: 1 }));
    await page.locator('input[type=file]').setInputFiles(sandbox.write('notes.txt', 'my notes'));
    await app.message.press('Enter');
    await expect(page.getByText('Attaching, then sending…')).toBeVisible();
    await finish(await upload);
  };
  await app.message.fill('Read this');
  await sendDuringUpload((route) => route.fulfill({ status: 400, json: { error: 'the disk is full' } }));
  await expect(app.alert).toHaveText('notes.txt was not attached: the disk is full.');
  await expect(app.message).toHaveValue('Read this');

  await sendDuringUpload(async (route) => {
    await app.message.fill('Read this, no, wait');
    await route.continue();
  });
  await app.button('Remove notes.txt').click();
  await expect(app.message).toHaveValue('Read this, no, wait');

  await app.message.fill('Read this');
  await sendDuringUpload((route) => route.continue());
  await expect(app.log).toContainText('Echo: Read this');
  expect(sandbox.prompts()).toEqual(['Read this']);
  expect(lastPrompt(sandbox)).toMatchObject([{ text: 'Read this' }, { resource: { text: 'my notes' } }]);
});

testInWholeBrowser('audio is recorded, and sent as WAV', async ({ app, context, open, sandbox }) => {
  await context.grantPermissions(['microphone']);
  await open(taking({ audio: true }));
  await app.button('Record audio').click();
  await expect(app.button('Finish recording')).toHaveText('1 s');
  await app.prompt('Listen');
  await expect(app.alert).toHaveText('Finish the recording first.');
  await app.message.clear();
  await app.button('Finish recording').click();
  await expect(app.button('Remove recording.wav')).toBeVisible();
  await app.button('Send').click();
  await app.expectState('idle');
  const [{ type, mimeType, data }] = lastPrompt(sandbox);
  const wav = Buffer.from(data, 'base64');
  expect([type, mimeType, wav.toString('latin1', 8, 16), wav.readUInt32LE(40)]).toEqual([
    'audio',
    'audio/wav',
    'WAVEfmt ',
    wav.length - 44,
  ]);
  // The browser reads it back as at least most of a second.
  await expect.poll(() => app.log.locator('audio').evaluate((audio) => audio.duration)).toBeGreaterThan(0.5);
});

test('@ finds files and folders by fuzzy match, and sends them', async ({ app, open, page, sandbox }) => {
  for (const [name, text] of Object.entries({
    '.gitignore': 'dist',
    'dist/login form.ts': '',
    'src/login form.ts': 'code',
    'docs/a.md': '',
  }))
    sandbox.write(name, text);
  await open(taking({ embeddedContext: true }));
  await app.message.pressSequentially('Fix @lgfm');
  await expect(page.getByRole('option')).toHaveText(['src/login form.ts']);
  await app.message.press('Enter');
  await app.message.pressSequentially('and @dcs');
  await page.getByRole('option', { name: 'docs/', exact: true }).click();
  await expect(app.message).toHaveValue('Fix @"src/login form.ts" and @docs/ ');
  await app.message.press('Enter');
  await app.expectState('idle');
  expect(lastPrompt(sandbox).slice(1)).toMatchObject([
    { type: 'resource', resource: { text: 'code' } },
    { type: 'resource_link', name: 'docs/' },
  ]);
});

test('slash commands complete, with their hints', async ({ app, open, page }) => {
  const availableCommands = [
    { name: 'preview', description: 'Show it' },
    { name: 'review', description: 'Review it', input: { hint: 'branch name' } },
  ];
  await open(
    taking(
      {},
      {
        'session/new': [
          { reply: { sessionId: '$SESSION' } },
          update('available_commands_update', { availableCommands }),
        ],
      },
    ),
  );
  await app.message.pressSequentially('/rev');
  await expect(page.getByRole('option')).toHaveText([/review.*branch name · Review it/, /preview/]);
  await app.message.press('Escape');
  await expect(page.getByRole('listbox')).toBeHidden();
  await app.message.pressSequentially('i');
  await app.message.press('Tab');
  await expect(app.message).toHaveValue('/review ');
  await expect(page.getByText('branch name')).toBeVisible();
  await app.turn('/preview');
  await expect(app.log).toContainText('Echo: /preview');
});

test('Up recalls earlier prompts, and never replaces what is being typed', async ({ app, open }) => {
  await open({ scenario: {} });
  await app.turn('first');
  await app.turn('second');
  for (const [key, text] of [
    ['ArrowUp', 'second'],
    ['ArrowUp', 'first'],
    ['ArrowUp', 'first'],
    ['ArrowDown', 'second'],
    ['ArrowDown', ''],
    ['x', 'x'],
    ['ArrowUp', 'x'],
  ]) {
    await app.message.press(key);
    await expect(app.message).toHaveValue(text);
  }
});

test('an upload that ends after the user was elsewhere joins what they have typed since', async ({
  app,
  open,
  page,
}) => {
  await open(taking({}));
  await app.turn('first');
  const held = [];
  await page.route('**/api/blobs', (route) => held.push(route));
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') });
  await expect.poll(() => held).toHaveLength(1);
  await page.getByRole('link', { name: 'Settings' }).click();
  await app.sessions.getByRole('link', { name: /first/ }).click();
  await app.message.fill('typed later');
  await held[0].continue();
  await expect(app.button('Remove a.txt')).toBeVisible();
  await page.reload();
  await expect(app.button('Remove a.txt')).toBeVisible();
  await expect(app.message).toHaveValue('typed later');
});

test('an upload that fails after the user was elsewhere keeps its message back, and the driver says so', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(taking({}));
  await app.turn('first');
  const upload = new Promise((resolve) => page.route('**/api/blobs', resolve));
  await page.locator('input[type=file]').setInputFiles(sandbox.write('a.txt', 'a'));
  await page.getByRole('link', { name: 'Settings' }).click();
  await app.sessions.getByRole('link', { name: /first/ }).click();
  const refused = expect(app.turn('Read this')).rejects.toThrow('a.txt was not attached: the disk is full.');
  await page.getByText('Attaching, then sending…').waitFor();
  await (await upload).fulfill({ status: 400, json: { error: 'the disk is full' } });
  await refused;
  await expect(app.message).toHaveValue('Read this');
  expect(sandbox.prompts()).toEqual(['first']);
});
