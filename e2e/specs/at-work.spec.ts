import { call, callUpdate, expect, test, update } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const STEERS = { _meta: { steering: { supported: true } } };
const INJECTED = [{ reply: { outcome: 'injected' } }];
const running = (id, command) => [
  call(id, { title: command, kind: 'execute', status: 'in_progress', rawInput: { command } }),
  { detach: command },
];

test('Enter queues, Ctrl+Enter steers, and a queued prompt can be steered too', async ({ app, open, sandbox }) => {
  const go = [
    call('a', { title: 'Think', status: 'in_progress' }),
    { untilFile: '../go' },
    callUpdate('a', { status: 'completed' }),
    { say: 'Understood.' },
    { untilFile: '../end' },
  ];
  await open({ scenario: { initialize: STEERS, on: { go, 'Use tabs': INJECTED, 'And tests': INJECTED } } });
  await expect(app.button('Steer')).toBeHidden();
  await app.prompt('go');
  await expect(app.log).toContainText('Think');
  await app.prompt('Later');
  await app.prompt('And tests');
  await app.message.fill('Use tabs');
  await app.message.press('Control+Enter');
  await app.queued.filter({ hasText: 'And tests' }).getByRole('button', { name: 'Steer' }).click();
  await expect(app.queued).toHaveText([/^Use tabs\s*Steering[^A-Z]*$/, /^And tests\s*Steering/, /^Later/]);
  await expect.poll(() => sandbox.sent('_session/steering').length).toBe(2);
  await expectAccessible(app.page);

  sandbox.write('../go');
  await expect(app.log).toContainText(/Think.*Steered.*Use tabs.*Steered.*And tests.*Understood\./s);
  await expect(app.queued).toHaveText([/^Later/]);
  sandbox.write('../end');
  await expect(app.log).toContainText('Echo: Later');
  expect(sandbox.prompts()).toEqual(['go', 'Later']);
  await expect(app.button('Edit from here')).toHaveCount(2);
});

test('with an agent that can’t be steered there is no such button, and Ctrl+Enter queues', async ({ app, open }) => {
  await open({ scenario: { on: { go: [{ say: 'Busy' }, { until: 'cancel' }] } } });
  await app.prompt('go');
  await expect(app.log).toContainText('Busy');
  await app.message.fill('Later');
  await app.message.press('Control+Enter');
  await expect(app.queued).toHaveText([/^Later\s*Send now$/]);
  await expect(app.button('Steer')).toHaveCount(0);
});

test('background work is in view on a phone, through a reload, until it is ended', async ({
  app,
  open,
  sandbox,
}, info) => {
  const go = [
    ...running('a', 'sleep 971'),
    update('subagent_update', { sessionId: 'kid', title: 'Audit the API', state: { state: 'running' } }),
    { say: 'Both are running.' },
  ];
  await app.page.setViewportSize({ width: 390, height: 760 });
  await app.page.emulateMedia({ colorScheme: 'dark' });
  await open({ scenario: { on: { go } } });
  await app.turn('go');
  await app.page.reload();
  const items = app.page.getByRole('region', { name: 'Background work' }).getByRole('listitem');
  await expect(items).toHaveText([/^Audit the API\d+ sEnd$/, /^sleep 971\d+ sEnd$/]);
  await expect(items.last()).toBeInViewport({ ratio: 1 });
  await expect(items.first().getByRole('button', { name: 'End' })).toBeDisabled();
  await expect(app.log).toContainText('In the background');
  await expectAccessible(app.page);
  await app.page.screenshot({ path: info.outputPath('phone.png') });

  await items.last().getByRole('button', { name: 'End' }).click();
  await expect(items).toHaveCount(1);
  expect(sandbox.liveProcesses()).not.toContain('sleep 971');
  await expect(app.log.locator('.tool-call')).toContainText('Stopped');
});

test('Archive asks before it ends background work', async ({ app, open, sandbox }) => {
  await open({ scenario: { on: { go: [...running('a', 'sleep 972'), { say: 'It runs.' }] } } });
  await app.turn('go');
  await expect(app.page.getByRole('region', { name: 'Background work' })).toContainText('sleep 972');
  await app.sessionAction('Archive');
  await expect(app.page.getByText(/Archiving stops .*background work/)).toBeVisible();
  await app.button('Stop and archive').click();
  await expect.poll(() => sandbox.liveProcesses()).not.toContain('sleep 972');
});
