import { expect, test } from '@flybridge/driver';

test('a missing agent says how to install it', async ({ app, open }) => {
  await open();
  await app.pickAgent('Qwen Code');
  await expect(app.alert).toContainText('Qwen Code is not installed');
  await expect(app.alert).toContainText('npm install -g @qwen-code/qwen-code');
  await app.expectState('failed');
  await app.prompt('Keep this');
  await expect(app.page.getByText('Install Qwen Code first')).toBeVisible();
  await expect(app.message).toHaveValue('Keep this');
});

test('a slow start is shown with its output, and can be cancelled or waited for', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: { on: { initialize: [{ stderr: 'Downloading 40%' }, { untilFile: '$CWD/downloaded' }] } } });
  await app.prompt('hello');
  await app.expectState('starting');
  const notice = page.getByRole('status').filter({ hasText: 'still starting' });
  await expect(notice).toContainText('Downloading 40%');
  await notice.getByRole('button', { name: 'Cancel' }).click();
  await app.expectState('stopped');
  await expect(page.getByText('Your last message has not reached the agent')).toBeVisible();
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);

  await app.prompt('again');
  await app.expectState('starting');
  sandbox.write('downloaded');
  await expect(app.log).toContainText(/did not reach the agent.*Echo: again/);
  expect(sandbox.sent('session/prompt')).toHaveLength(1);
});

test('a crash gives an alert with the exit status and the end of stderr, and Restart goes on', async ({
  app,
  open,
}) => {
  await open({
    scenario: {
      on: { go: [{ say: 'Half an answer' }, { stderr: `${'noise\n'.repeat(2000)}Out of memory` }, { exit: 7 }] },
    },
  });
  await app.prompt('go');
  await app.expectState('failed');
  await expect(app.alert).toContainText('exited with code 7');
  await expect(app.alert).toContainText('Out of memory');
  await expect(app.log).toContainText('Half an answer');
  await app.button('Restart').click();
  await app.expectState('idle');
  await expect(app.alert).toHaveCount(0);
  await app.turn('hello');
  await expect(app.log).toContainText('Echo: hello');
});

test('an agent that ignores Stop can be restarted after its grace, and the draft is kept', async ({
  app,
  open,
  page,
}) => {
  // The page's clock is an hour behind the bridge's.
  await page.addInitScript(() => {
    const { now } = Date;
    Date.now = () => now() - 3_600_000;
  });
  await open({ scenario: { on: { go: [{ say: 'Stuck' }, { until: 'forever' }] } } });
  await app.prompt('go');
  await expect(app.log).toContainText('Stuck');
  await app.message.fill('next');
  const beforeStop = performance.now();
  await app.button('Stop').click();
  await app.button('Restart').waitFor();
  // A slow machine only makes this longer.
  expect(performance.now() - beforeStop).toBeGreaterThanOrEqual(5_000);
  await app.button('Restart').click();
  await app.expectState('idle');
  await app.message.press('Enter');
  await expect(app.log).toContainText('Echo: next');
});

test('a link to a session that does not exist says so', async ({ app, open, page, sandbox }) => {
  await open({ scenario: {} });
  await app.expectState('idle');
  await page.goto(new URL('sessions/doesnotexist', sandbox.link).href);
  await expect(app.alert).toContainText('There is no such session');
  await app.prompt('Do not lose this');
  await expect(page.getByText('Not sent: There is no such session')).toBeVisible();
  await expect(app.message).toHaveValue('Do not lose this');
});
