import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, needsSignIn, test } from '@flybridge/driver';

const authMethods = [
  { id: 'key', name: 'Use a key', description: 'From the environment' },
  { id: 'browser', name: 'Use a browser' },
  { id: 'cli', name: 'Use the terminal', type: 'terminal', args: ['--login', 'signed-in'], env: { REALM: 'device' } },
];
const agent = (on) => ({
  scenario: {
    initialize: { authMethods, agentCapabilities: { auth: { logout: {} } } },
    on: {
      'authenticate key': [{ touch: '$CWD/signed-in' }],
      'authenticate browser': [{ stderr: 'Waiting for the browser' }, { until: 'forever' }],
      ...on,
    },
  },
});

test('at the start: the methods are listed, one that hangs can be cancelled, and the prompt is sent after a sign-in', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(agent({ 'session/new': [needsSignIn] }));
  await app.prompt('hello');
  await expect(app.alert).toContainText(/needs you to sign in.*Use a key.*From the environment/);
  await app.button('Use a browser').click();
  await expect(page.getByText('Waiting for the browser')).toBeVisible();
  await app.button('Cancel').click();
  await app.button('Use a key').click();
  await expect(app.log).toContainText('Echo: hello');
  expect(sandbox.sent('authenticate').map(({ params }) => params.methodId)).toEqual(['browser', 'key']);
  await expect.poll(() => sandbox.liveProcesses()).toHaveLength(1);
});

test('at a prompt: the agent keeps its context, and the prompt is retried once', async ({ app, open, sandbox }) => {
  await open(agent({ go: [needsSignIn, { say: 'Answered' }] }));
  await app.turn('before');
  expect(sandbox.sent('authenticate')).toEqual([]);
  await app.prompt('go');
  const listed = app.sessions.getByRole('link', { name: 'before' });
  await expect(listed).toContainText('Needs a sign-in');
  await app.button('Use a key').click();
  await app.expectState('idle');
  await expect(listed).not.toContainText('Needs a sign-in');
  await expect(app.log.locator('.message')).toHaveText(['You: before', 'Echo: before', 'You: go', 'Answered']);
  expect(sandbox.sent('initialize')).toHaveLength(1);
});

test('a terminal method runs in an xterm on the page, and is never passed to authenticate', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(agent({ 'session/new': [needsSignIn] }));
  await app.prompt('hello');
  const signInWith = async (code) => {
    await app.button('Use the terminal').click();
    await expect(page.locator('.xterm-rows')).toContainText('Code:');
    await expect(page.getByRole('link', { name: 'Open login.example' })).toHaveAttribute(
      'href',
      'https://login.example/device',
    );
    await page.keyboard.type(`${code}\n`);
  };
  await signInWith('0000');
  await expect(app.alert).toContainText(/exited with code 1.*wrong code/s);
  await expect(app.alert).not.toContainText('0000');
  await signInWith('1234');
  await expect(app.log).toContainText('Echo: hello');
  expect(sandbox.sent('authenticate')).toEqual([]);
});

test('signing out, where it is offered, leads back to the methods', async ({ app, open, page, sandbox }) => {
  sandbox.write('signed-in');
  await open(agent({ 'session/new': [needsSignIn] }));
  await app.expectState('idle');
  rmSync(join(sandbox.project, 'signed-in'));
  await app.sessionAction('Sign out of scenario-agent');
  await expect(app.button('Use a key')).toBeVisible();
  expect(sandbox.sent('logout')).toHaveLength(1);

  await app.pickAgent('Demo agent (scripted)');
  await app.expectState('idle');
  await expect(page.getByRole('button', { name: 'Session actions' })).toBeHidden();
});
