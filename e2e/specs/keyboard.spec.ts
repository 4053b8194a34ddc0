import { ask, editing, expect, test } from '@flybridge/driver';

test('the main job is done by keyboard alone: prompt, permission, keep and revert, reply, new session', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': 'old\n', 'b.txt': 'old\n' });
  const go = [
    ask({ toolCallId: 'one', title: 'Change both', kind: 'edit' }),
    ...editing('echo new | tee a.txt b.txt', 'a.txt', 'b.txt'),
    ask({ toolCallId: 'two', title: 'Push it', kind: 'other' }),
  ];
  await open({ scenario: { on: { go } } });
  const { keyboard } = page;
  const heading = (path) => app.changedFile(path).getByRole('button', { name: path });
  const send = async (text) => {
    await expect(app.message).toBeFocused();
    await keyboard.type(`${text}\n`);
  };
  await send('go');

  await expect(app.button('Allow')).toBeEnabled();
  await keyboard.press('ControlOrMeta+Alt+Y');
  await expect(app.permission).toContainText('Push it');
  await expect(app.button('Reject')).toBeEnabled();
  // Without its chord, an answer is a few steps back from the message box.
  for (let step = 0; step < 5 && !(await app.button('Reject').and(page.locator(':focus')).count()); step++)
    await keyboard.press('Shift+Tab');
  await expect(app.button('Reject')).toBeFocused();
  await keyboard.press('Enter');
  await app.expectState('idle');
  await expect(app.message).toBeFocused();
  expect(sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId)).toEqual([
    'yes',
    'no',
  ]);

  await keyboard.press('ControlOrMeta+Alt+C');
  await expect(app.tab('Changes')).toBeFocused();
  await expect(heading('b.txt')).toBeVisible();
  await keyboard.press('j');
  await expect(heading('a.txt')).toBeFocused();
  await keyboard.press('y');
  await expect(heading('b.txt')).toBeFocused();
  await keyboard.press('x');
  await expect(page.getByText('Nothing left to review')).toBeVisible();
  expect([sandbox.read('a.txt'), sandbox.read('b.txt')]).toEqual(['new\n', 'old\n']);

  await keyboard.press('Shift+Escape');
  await send('Thanks');
  await expect(app.log).toContainText('Echo: Thanks');

  await keyboard.press('ControlOrMeta+Alt+C');
  await expect(app.tab('Changes')).toBeFocused();
  await keyboard.press('ControlOrMeta+Alt+B');
  await expect(app.message).toBeFocused();

  await keyboard.press('ControlOrMeta+Shift+O');
  await expect(page.getByRole('heading', { name: 'New session' })).toBeVisible();
  await send('Next');
  await expect(app.log).toContainText('Echo: Next');
  await expect(app.sessions.getByRole('link')).toHaveCount(2);
});
