import { call, expect, test, update } from '@flybridge/driver';

const able = (agentCapabilities, on) => ({ scenario: { initialize: { agentCapabilities }, on } });
const ids = (sandbox, method) => expect.poll(() => sandbox.sent(method).map(({ params }) => params.sessionId));

test.describe('an agent that has lost its context', () => {
  async function comeBack({ app, open, page, sandbox }, options) {
    await open(options);
    await app.turn('Remember 42');
    await sandbox.restart();
    await page.reload();
    await expect(app.log).toContainText('Echo: Remember 42');
    expect(sandbox.sent('initialize')).toHaveLength(1);
  }

  test('because it cannot restore it says so at once, and can be given the transcript', async ({
    app,
    open,
    page,
    sandbox,
  }) => {
    await comeBack({ app, open, page, sandbox }, able({}));
    await expect(page.getByText('has lost its context')).toBeVisible();
    await app.button('Go on with the transcript attached').click();
    await app.turn('Which number?');
    await app.turn('Thanks');
    const [, withTranscript, after] = sandbox.sent('session/prompt').map(({ params }) => params.prompt);
    expect(withTranscript.map(({ text }) => text)).toEqual([
      expect.stringMatching(/## User\n\nRemember 42\n\n## Agent\n\nEcho: Remember 42\n<\/transcript>/),
      'Which number?',
    ]);
    expect(after).toHaveLength(1);
    await expect(page.getByText('has lost its context')).toBeHidden();
  });

  test('is given the transcript again if the turn that had it failed', async ({ app, open, page, sandbox }) => {
    await comeBack(
      { app, open, page, sandbox },
      able({}, { fail: [{ error: { code: -32603, message: 'Rate limit' } }] }),
    );
    await app.button('Go on with the transcript attached').click();
    await app.prompt('fail');
    await expect(app.alert).toContainText('Rate limit');
    await app.turn('Which number?');
    expect(sandbox.sent('session/prompt').at(-1).params.prompt[0].text).toContain('Remember 42');
  });

  test('because its load failed keeps the prompt, and offers the same', async ({ app, open, page, sandbox }) => {
    const on = { 'session/load': [{ error: { code: -32603, message: 'No such file' } }] };
    await comeBack(
      { app, open, page, sandbox },
      able({ loadSession: true, promptCapabilities: { embeddedContext: true } }, on),
    );
    await app.prompt('Which number?');
    await expect(app.alert).toContainText(/has lost its context.*No such file/);
    await app.button('Go on with the transcript attached').click();
    await expect(app.log).toContainText('Echo: Which number?');
    expect(sandbox.sent('session/prompt').at(-1).params.prompt[0].resource.text).toContain('Remember 42');
  });
});

test("sessions from the agent's own history are listed through all pages, and one is imported once", async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const listed = (sessionId, nextCursor) => [
    { reply: { sessions: [{ sessionId, cwd: '$CWD', title: `Begun as ${sessionId}` }], nextCursor } },
  ];
  const replay = [
    update('user_message_chunk', { content: { type: 'text', text: 'Old question' } }),
    call('Old call', { status: 'completed' }),
    { say: 'Old answer' },
  ];
  const on = {
    'session/list': listed('one', 'next'),
    'session/list next': listed('two', 'next'),
    'session/load': [...replay, { unlessFile: '$CWD/works', steps: [{ exit: 1 }] }],
  };
  await open(able({ loadSession: true, sessionCapabilities: { list: {}, resume: {} } }, on));
  await app.button('Import a session').click();
  const row = (title) => page.getByRole('listitem').filter({ hasText: title, has: page.getByRole('button') });
  await expect(row('Begun as')).toHaveCount(2);
  await row('Begun as two').getByRole('button', { name: 'Import' }).click();
  // An import that breaks off is done again from the start.
  await expect(app.alert).toContainText('exited');
  sandbox.write('works');
  await app.button('Restart').click();
  await app.expectState('idle');
  await app.turn('New question');
  await app.unfold();
  await expect(app.log.locator('.conversation-row')).toHaveText([
    /Old question/,
    'Worked · 1 call',
    /Old call/,
    'Old answer',
    /New question/,
    'Echo: New question',
    /^<?\d+ s$/,
  ]);

  await sandbox.restart();
  await app.expectState('stopped');
  await app.turn('Later');
  await ids(sandbox, 'session/resume').toEqual(['two']);
  await app.button('New session').click();
  await app.button('Import a session').click();
  await row('Begun as two').getByRole('button', { name: 'Open' }).click();
  await expect(app.log).toContainText('Echo: Later');
  await expect(app.sessions.getByRole('link')).toHaveCount(1);
});

for (const [name, sessionCapabilities, told] of [
  ['are passed to an agent that supports them', { resume: {}, title: {}, archive: {}, close: {}, delete: {} }, 1],
  ['work with one that does not', { resume: {} }, 0],
]) {
  test(`rename, close, archive and delete ${name}`, async ({ app, open, page, context, sandbox }) => {
    await open(able({ sessionCapabilities }, { go: [update('session_info_update', { title: 'Theirs' })] }));
    await app.turn('first');
    const [{ params }] = sandbox.sent('session/prompt');
    await app.sessionAction('Rename');
    await page.getByRole('textbox', { name: 'Title' }).fill('Mine');
    await page.keyboard.press('Enter');
    await expect(app.sessions).toContainText('Mine');
    await app.turn('go');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mine');

    await app.sessionAction('Close agent');
    await app.expectState('stopped');
    await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
    await app.sessionAction('Archive');
    await expect(app.sessions.getByRole('link')).toHaveCount(0);
    await app.button('Archived (1)').click();
    await app.sessionAction('Unarchive');
    await expect(app.button('Archived (1)')).toBeHidden();
    await expect(app.sessions.getByRole('link')).toHaveCount(1);

    const other = await context.newPage();
    await other.goto(page.url());
    await expect(other.getByRole('log')).toContainText('Echo: first');
    await app.sessionAction('Delete');
    await app.button('Delete').click();
    await expect(app.agentPicker).toBeVisible();
    await expect(app.sessions.getByRole('link')).toHaveCount(0);
    await expect(other.getByRole('alert')).toContainText('has been deleted');
    for (const method of ['set_title', 'close', 'archive', 'unarchive', 'delete'])
      await ids(sandbox, `session/${method}`).toEqual(Array(told).fill(params.sessionId));
  });
}
