import { readdirSync } from 'node:fs';
import { expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const rows = (...lines) => lines.map(([t, from, msg]) => `${JSON.stringify({ t, from, msg })}\n`).join('');
const update = (t, fields) => [t, 'agent', { method: 'session/update', params: { sessionId: 's', update: fields } }];
const say = (t, text) => update(t, { sessionUpdate: 'agent_message_chunk', content: { type: 'text', text } });
const opening = (cwd) => [
  [0, 'client', { id: 0, method: 'initialize', params: { protocolVersion: 1 } }],
  [60_000, 'agent', { id: 0, result: { protocolVersion: 1, agentInfo: { name: 'mine', title: 'My agent' } } }],
  [60_001, 'client', { id: 1, method: 'session/new', params: { cwd } }],
  [60_002, 'agent', { id: 1, result: { sessionId: 's' } }],
  [
    60_003,
    'client',
    { id: 2, method: 'session/prompt', params: { sessionId: 's', prompt: [{ type: 'text', text: 'Say goodbye' }] } },
  ],
];

function edit(cwd) {
  const path = `${cwd}/greeting.txt`;
  const toolCall = {
    toolCallId: 't',
    title: 'Edit it',
    kind: 'edit',
    content: [{ type: 'diff', path, oldText: 'hello\n', newText: 'goodbye\n' }],
  };
  const options = [
    { optionId: 'yes', name: 'Allow', kind: 'allow_once' },
    { optionId: 'no', name: 'Reject', kind: 'reject_once' },
  ];
  return rows(
    ...opening(cwd),
    say(60_100, 'I will edit it.'),
    [60_200, 'agent', { id: 0, method: 'session/request_permission', params: { sessionId: 's', toolCall, options } }],
    [60_201, 'client', { id: 0, result: { outcome: { outcome: 'selected', optionId: 'yes' } } }],
    [60_300, 'agent', { id: 1, method: 'fs/write_text_file', params: { sessionId: 's', path, content: 'goodbye\n' } }],
    [60_301, 'client', { id: 1, result: {} }],
    update(60_400, { sessionUpdate: 'tool_call_update', toolCallId: 't', status: 'completed' }),
    say(60_500, 'It says goodbye now.'),
    [60_600, 'agent', { id: 2, result: { stopReason: 'end_turn' } }],
  );
}

const drop = (page, name, text) =>
  page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );

test('`flybridge replay` plays by itself, and can be stepped and scrubbed', async ({ app, open, page, sandbox }) => {
  await open({ args: ['replay', sandbox.write('../edit.jsonl', edit(sandbox.project))] });
  await expect(app.button('Play again')).toBeVisible();
  await app.unfold();
  await app.button('Details').click();
  await expect(app.log).toContainText(/Say goodbye.*I will edit it.*The user chose “Allow”.*It says goodbye now/s);
  await expect(app.diffs()).toContainText('goodbye');
  await expect(page.getByRole('main')).toContainText('Replay · My agent');
  expect(readdirSync(sandbox.project)).toEqual([]);

  const bar = page.getByRole('region', { name: 'Replay' });
  for (const line of [12, 11, 10, 9, 8, 7]) {
    await page.keyboard.press(',');
    await expect(bar).toContainText(`Line ${line} of 13`);
  }
  await app.expectState('waiting');
  await expect(app.log).not.toContainText('It says goodbye now.');
  await expect(app.log).toContainText('Waits for an answer');
  await expect(app.diffs(app.permission)).toContainText('goodbye');
  await expect(app.permission.getByRole('button', { name: 'Allow' })).toBeDisabled();
  await expectAccessible(page);

  await page.reload();
  await expect(bar).toContainText('Line 7 of 13 · session/request_permission');
  await app.button('Step forward').click();
  await expect(app.permission).toBeHidden();
  await page.getByRole('slider', { name: 'Position' }).press('Home');
  await expect(app.log).toBeEmpty();
  await app.pick('Speed', '8×');
  await expect(app.option('Speed')).toHaveText('8×');
  await app.button('Play').click();
  await expect(app.log).toContainText('It says goodbye now.');
});

test('a dropped trace is replayed, a bad line is named, and other JSON Lines are attached', async ({
  app,
  open,
  page,
}) => {
  await open({ scenario: {} });
  await app.expectState('idle');
  await drop(page, 'chat.jsonl', '{"from":"client","text":"Hello"}\n');
  await expect(app.button('Remove chat.jsonl')).toBeVisible();
  await drop(page, 'data.jsonl', '{"from":"Berlin"}\n');
  await expect(app.button('Remove data.jsonl')).toBeVisible();

  await drop(page, 'bad.jsonl', edit('/p').replace('{"t":60001', 'x'));
  await expect(app.alert).toContainText('bad.jsonl, line 3: it is not JSON');
  await page.keyboard.press('Escape');

  const calls = Array.from({ length: 900 }, (_, at) =>
    update(61_000 + at * 1_000, {
      sessionUpdate: 'tool_call',
      toolCallId: `c${at}`,
      title: `Call ${at}.`,
      status: 'completed',
    }),
  );
  await drop(page, 'long.jsonl', rows(...opening('/p'), ...calls));
  await expect(app.sessions.getByRole('link', { name: 'long.jsonl' })).toHaveAttribute('aria-current', 'page');
  await app.button('Pause').click();
  const position = page.getByRole('slider', { name: 'Position' });
  await position.press('End');
  await expect(app.worked).toHaveText('Worked · 900 calls');
  await position.fill('3500');
  await expect(app.log).toContainText(/Say goodbye.*Call 2\./s);
  await expect(app.log).not.toContainText('Call 3.');

  await app.button('Close the replay').click();
  await expect(app.button('Remove data.jsonl')).toBeVisible();
  await expect(app.button('Remove long.jsonl')).toBeHidden();
  await expect(app.sessions.getByRole('link')).toHaveCount(0);
  await page.goBack();
  await expect(app.alert).toContainText('This replay is no longer open.');
  await drop(page, 'long.jsonl', rows(...opening('/p'), ...calls));
  await expect(app.log).toContainText('Say goodbye');
});

test('a real drop counts though its target has just changed, and what can’t be taken is named', async ({
  app,
  context,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: {} });
  await app.expectState('idle');
  const browser = await context.newCDPSession(page);
  const dropFromDisk = async (...files) => {
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const [type, x] of Object.entries({ dragEnter: 800, dragOver: 800, drop: 100 }))
      await browser.send('Input.dispatchDragEvent', { type, x, y: 400, data });
  };
  const notes = sandbox.write('docs/notes.txt', 'My notes');
  await dropFromDisk(`${sandbox.project}/docs`, sandbox.write('huge.bin', Buffer.alloc(21 * 1024 * 1024)), notes);
  await expect(app.button('Remove notes.txt')).toBeVisible();
  await expect(app.alert).toHaveText(
    /^docs was not attached: it is a folder.* huge.bin was not attached: it is larger/,
  );
  await expect(app.message).not.toHaveAttribute('placeholder', 'Drop to attach');

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.command('Import a session from a file')]);
  await chooser.setFiles(sandbox.write('edit.jsonl', edit('/p')));
  await expect(page.getByRole('dialog')).toContainText('edit.jsonl is a trace, and no exported session.');
  await page.keyboard.press('Escape');

  await page.getByRole('link', { name: 'Settings' }).click();
  await expect(app.message).toBeHidden();
  await dropFromDisk(notes);
  await expect(app.alert).toContainText('notes.txt, line 1: it is not JSON');
});
