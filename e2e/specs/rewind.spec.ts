import { editing, expect, test, update } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const on = {
  one: editing('echo one > a.txt', 'a.txt'),
  two: [...editing('echo two > a.txt; echo b > b.txt', 'a.txt', 'b.txt'), { say: 'Forget me' }],
};

async function editFrom(app, text) {
  await app.log
    .locator('.message', { hasText: `You: ${text}` })
    .getByRole('button', { name: 'Edit from here' })
    .click();
  return app.page.getByRole('dialog', { name: 'Edit from here' });
}

test('Edit from here lists the files, reverts them, and goes on in a new session with the prompt in the composer', async ({
  app,
  open,
  sandbox,
}) => {
  await open({ scenario: { on } });
  await app.turn('one');
  await app.page
    .locator('.composer input[type=file]')
    .setInputFiles({ name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('n') });
  await expect(app.button('Send')).toBeEnabled();
  await app.turn('two');
  const earlier = app.page.url();
  const dialog = await editFrom(app, 'two');
  await expect(dialog.getByRole('group')).toHaveText([/a\.txt/, /b\.txt/]);
  await expect(dialog).toContainText('can’t forget later turns');
  await dialog.getByRole('button', { name: /a\.txt/ }).click();
  await expect(app.diffs(dialog)).toContainText('two');
  await expectAccessible(app.page);
  expect(sandbox.read('a.txt')).toBe('two\n');

  await dialog.getByRole('button', { name: 'Edit the prompt' }).click();
  await expect(app.message).toHaveValue('two');
  await expect(app.message).toBeFocused();
  await expect(app.page.locator('.composer')).toContainText('notes.txt');
  await expect(app.log).toContainText('is given a transcript');
  await expect(app.log).not.toContainText('Forget me');
  expect(sandbox.shell('ls; cat a.txt')).toBe('a.txt\none\n');
  await app.turn('three');
  await app.page.goto(earlier);
  await expect(app.log).toContainText('Forget me');
});

test('the files can be left as they are, and an agent that can fork keeps its memory', async ({
  app,
  open,
  sandbox,
}) => {
  const anchor = { type: 'user_message', messageId: 'm', position: 'before' };
  const announce = [
    update('user_message_chunk', { messageId: 'm', content: { type: 'text', text: 'two' } }),
    update('cursor_update', { cursorId: 'c', anchor, capabilities: { fork: {} } }),
  ];
  await open({
    scenario: { on: { two: [...announce, ...on.two], 'session/fork': [{ reply: { sessionId: 'forked' } }] } },
  });
  await app.turn('hello');
  await app.turn('two');
  const dialog = await editFrom(app, 'two');
  await expect(dialog).toContainText('keeps its memory');
  await dialog.getByRole('checkbox').uncheck();
  await dialog.getByRole('button', { name: 'Edit the prompt' }).click();
  await expect(app.log).toContainText('remembers the conversation up to here');
  await app.turn('again');
  expect([sandbox.read('a.txt'), sandbox.sent('session/fork')[0].params.cursorId]).toEqual(['two\n', 'c']);
});

test('a conversation is handed to another agent', async ({ app, open, sandbox }) => {
  const agent = sandbox.scenarioAgent({});
  await open({ agent: 'ada', config: { agents: { ada: { ...agent, name: 'Ada' }, bo: { ...agent, name: 'Bo' } } } });
  await app.turn('hello');
  await app.sessionAction('Hand over to another agent');
  const dialog = app.page.getByRole('dialog', { name: 'Hand over' });
  await expect(dialog).toContainText('Bo is given a transcript');
  await dialog.getByRole('button', { name: 'Hand over' }).click();
  await expect(app.log).toContainText('Handed over from Ada');
  await app.turn('go on');
  expect(JSON.stringify(sandbox.sent('session/prompt'))).toContain('Echo: hello');
});
