import { call, expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';
import { askToRun, begin } from './other-sessions.ts';

const form = { type: 'object', properties: { name: { type: 'string', title: 'Branch' } } };
const scenario = {
  on: {
    Release: [askToRun('npm publish'), { say: 'Published' }],
    Clean: [askToRun('rm -r build')],
    Ask: [
      call('Which branch?'),
      { request: 'elicitation/create', params: { mode: 'form', message: 'Which branch?', requestedSchema: form } },
    ],
    Work: [
      call('Read the log'),
      { untilFile: '$CWD/go' },
      { say: 'A lot of text. ', times: 20_000 },
      { say: 'Found it' },
      { until: 'cancel' },
    ],
  },
};
const card = (page, name) => page.getByRole('article', { name });

test('requests are answered on their cards, a shortcut goes only to the card with the focus, and nothing is marked read', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  const [release, clean] = [await begin(sandbox, 'Release', 'waiting'), await begin(sandbox, 'Clean', 'waiting')];
  await begin(sandbox, 'Ask', 'waiting');
  await begin(sandbox, 'Done');
  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(page.getByRole('article')).toHaveCount(3);
  for (const name of ['Release', 'Clean'])
    await expect(card(page, name).getByRole('button', { name: 'Allow', exact: true })).toBeEnabled();
  await expect(card(page, 'Ask').getByText('Which branch?')).toHaveCount(1);
  await expectAccessible(page);

  await page.keyboard.press('ControlOrMeta+Alt+Y');
  await card(page, 'Release').getByText('npm publish', { exact: true }).click();
  await page.keyboard.press('ControlOrMeta+Alt+Y');
  // Under the pointer, the card stays.
  await expect(card(page, 'Release')).toContainText(/Finished.*Published/);
  await expect(app.sessions.getByRole('link', { name: 'Release' })).toContainText('unread');
  expect([release.view.session.questions.length, clean.view.session.questions.length]).toEqual([0, 1]);

  await card(page, 'Clean').getByRole('button', { name: 'Reject', exact: true }).click();
  await card(page, 'Ask').getByRole('textbox', { name: 'Branch' }).fill('main');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => sandbox.answers('elicitation/create').map(({ result }) => result))
    .toEqual([{ action: 'accept', content: { name: 'main' } }]);
  await page.getByRole('heading', { name: 'Overview' }).hover();
  await expect(page.getByText('Nothing is at work')).toBeVisible();
  await expect(page).toHaveTitle('(4) Overview · Flybridge');
});

test('a card follows its session without receiving the stream, and can stop it', async ({ open, page, sandbox }) => {
  await open({ scenario });
  const work = await begin(sandbox, 'Work', 'working');
  let received = 0;
  page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => (received += payload.length)));
  await page.goto(new URL('overview', page.url()).href);
  await expect(card(page, 'Work')).toContainText('Read the log');
  sandbox.write('go');
  await expect(card(page, 'Work')).toContainText('Found it');
  // The agent has written 300,000 characters.
  expect(received).toBeLessThan(50_000);
  await card(page, 'Work').getByRole('button', { name: 'Stop' }).click();
  await work.until(({ session }) => session.lastOutcome?.kind === 'stopped');
});
