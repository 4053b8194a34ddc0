import { expect, test } from '@flybridge/driver';

const DRAFT = 'still prompt';

test('after a reload of 2,000 messages, every key arrives while the agent streams, and only a window is drawn', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const content = { type: 'text', text: 'Some **text**, and `code`.' };
  const history = {
    repeat: 2_000,
    steps: [{ update: { sessionUpdate: 'agent_message_chunk', messageId: '$COUNT', content } }],
  };
  const stream = {
    repeat: 9_000,
    steps: [{ unlessFile: '$CWD/typed', steps: [{ say: 'w$COUNT ' }, { sleep: 10 }] }],
  };
  await open({ scenario: { on: { history: [history], stream: [stream] } } });
  await app.turn('history');
  await page.reload();
  await app.prompt('stream');
  await expect(app.log).toContainText('w1 w2');
  await app.message.pressSequentially(DRAFT);
  await expect(app.message).toHaveValue(DRAFT);
  await app.expectState('working');
  expect(await app.log.locator('strong').count()).toBeLessThan(600);
  sandbox.write('typed');
  await app.expectState('idle');
});
