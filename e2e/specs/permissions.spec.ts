import { join } from 'node:path';
import { ask, call, callUpdate, expect, FlybridgePage, test } from '@flybridge/driver';

const doing = (...steps) => ({ scenario: { on: { go: steps } } });
const outcomes = (sandbox) =>
  expect.poll(() =>
    sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId ?? 'cancelled'),
  );

test("the dialog has the agent's options, and the diff from the earlier tool call", async ({ app, open, sandbox }) => {
  const options = [
    { optionId: 'always', name: "Yes, and don't ask again", kind: 'allow_always' },
    { optionId: 'once', name: 'Yes, proceed', kind: 'allow_once' },
    { optionId: 'no', name: 'No', kind: 'reject_once' },
  ];
  await open(
    doing(
      call('t1', {
        kind: 'edit',
        content: [{ type: 'diff', path: '$CWD/src/a.ts', oldText: 'hello', newText: 'goodbye' }],
      }),
      {
        request: 'session/request_permission',
        params: { toolCall: { toolCallId: 't1', title: 'Edit files' }, options },
      },
    ),
  );
  await app.prompt('go');
  await expect(app.permission.getByRole('button')).toHaveText([...options.map(({ name }) => name), 'Make a rule']);
  await expect(app.permission).toContainText('src/a.ts');
  await expect(app.diffs(app.permission)).toContainText('goodbye');
  await app.answer("Yes, and don't ask again");
  await outcomes(sandbox).toEqual(['always']);
  await expect(app.permission).toBeHidden();
  await app.button('Details').click();
  await expect(app.log).toContainText("You chose “Yes, and don't ask again”");
});

test('it says when details are missing, and shows the whole command once it comes', async ({ app, open, sandbox }) => {
  const command = `echo start${'\necho filler'.repeat(2000)}\nrm \u202eend`;
  await open(
    doing(
      ask({ toolCallId: 't1', rawInput: {} }, true),
      { untilFile: '$CWD/more' },
      callUpdate('t1', { rawInput: { command } }),
      { until: 'cancel' },
    ),
  );
  await app.prompt('go');
  await expect(app.permission).toContainText('no further details');
  sandbox.write('more');
  await expect(app.permission.locator('code')).toHaveText(command.replace('\u202e', 'U+202E'));
  await expect(app.permission.getByRole('button', { name: 'Allow' })).toBeInViewport();
  await app.answer('Allow');
  await outcomes(sandbox).toEqual(['yes']);
});

test('it takes no focus and no keystroke, and its shortcut needs a chord', async ({ app, open, page, sandbox }) => {
  await open(doing({ untilFile: '$CWD/typing' }, ask({ toolCallId: 't1', title: 'Do it' })));
  await app.prompt('go');
  await page.keyboard.type('a');
  sandbox.write('typing');
  await expect(app.permission).toContainText('Do it');
  await page.keyboard.type(' 1 y b');
  await page.keyboard.press('Enter');
  await expect(app.queued).toHaveText([/^a 1 y b/]);
  await page.keyboard.type('n');
  await expect(app.message).toBeFocused();
  await app.expectState('waiting');
  await page.keyboard.press('Control+Alt+y');
  await outcomes(sandbox).toEqual(['yes']);
  await expect(app.message).toHaveValue('n');
});

test('it outlives a reload, and an answer on one page clears it on all', async ({
  app,
  open,
  page,
  context,
  sandbox,
}) => {
  await open(doing(ask({ toolCallId: 't1', title: 'Do it' })));
  await app.prompt('go');
  await expect(app.permission).toBeVisible();
  await page.reload();
  const other = new FlybridgePage(await context.newPage());
  await other.page.goto(page.url());
  await expect(app.permission).toContainText('Do it');
  await other.answer('Reject');
  await expect(app.permission).toBeHidden();
  await outcomes(sandbox).toEqual(['no']);
});

test('an answer that is lost on the way is shown as unsent, and reaches the agent once', async ({
  app,
  openBehindProxy,
  sandbox,
}) => {
  const proxy = await openBehindProxy(doing(ask({ toolCallId: 't1', title: 'Do it' })));
  await app.prompt('go');
  await expect(app.permission).toContainText('Do it');
  proxy.swallow();
  await app.answer('Allow');
  proxy.cut();
  await expect(app.permission).toContainText('not sent yet');
  proxy.restore();
  await app.expectState('idle');
  await outcomes(sandbox).toEqual(['yes']);
});

test('Stop cancels the open requests, and marks what did not finish', async ({ app, open, sandbox }) => {
  await open(doing(ask({ toolCallId: 'a', title: 'First' }, true), ask({ toolCallId: 'b', title: 'Second' })));
  await app.prompt('go');
  await expect(app.permission).toContainText('1 of 2');
  await app.button('Stop').click();
  await app.expectState('idle');
  await expect(app.permission).toBeHidden();
  await expect(app.log.locator('.tool-call').getByText('Stopped', { exact: true })).toHaveCount(2);
  await outcomes(sandbox).toEqual(['cancelled', 'cancelled']);
});

test('a write outside the folder asks, with the real path and the diff', async ({ app, open, sandbox }) => {
  const outside = sandbox.write(join(sandbox.home, 'notes.txt'), 'mine');
  await open(doing({ request: 'fs/write_text_file', params: { path: '$CWD/../notes.txt', content: 'theirs' } }));
  await app.prompt('go');
  await expect(app.permission).toContainText(`leads to ${outside}, which lies outside`);
  await expect(app.diffs(app.permission)).toContainText('theirs');
  expect(sandbox.read(outside)).toBe('mine');
  await app.answer('Allow once');
  await app.expectState('idle');
  expect(sandbox.read(outside)).toBe('theirs');
});

test('a second press that was meant for one request does not answer the next', async ({ app, open, page, sandbox }) => {
  await page.clock.install();
  await open(doing(ask({ toolCallId: 'a', title: 'First' }, true), ask({ toolCallId: 'b', title: 'Second' })));
  await app.prompt('go');
  await expect(app.permission).toContainText('1 of 2');
  await expect(app.button('Allow')).toBeEnabled();
  await page.clock.pauseAt(Date.now() + 5_000);
  await page.keyboard.press('Control+Alt+y');
  await outcomes(sandbox).toEqual(['yes']);
  await expect
    .poll(() => page.clock.runFor(20).then(() => app.permission.textContent()), { intervals: [200] })
    .toContain('Second');
  await page.keyboard.press('Control+Alt+y');
  await page.clock.resume();
  await app.answer('Reject');
  await outcomes(sandbox).toEqual(['yes', 'no']);
});

for (const change of ['is changed by the agent', 'is answered on another page']) {
  test(`a press that was meant for a request which ${change} answers nothing`, async ({
    app,
    open,
    otherDevice,
    page,
    sandbox,
  }) => {
    await page.clock.install();
    await open(
      doing(
        ask({ toolCallId: 'a', title: 'First' }, true),
        ask({ toolCallId: 'b', title: 'Second' }, true),
        { untilFile: '$CWD/change' },
        callUpdate('a', { title: 'Changed' }),
        { until: 'cancel' },
      ),
    );
    await app.prompt('go');
    await expect(app.permission).toContainText('1 of 2');
    await expect(app.button('Allow')).toBeEnabled();
    const phone = await otherDevice();
    await phone.page.goto(page.url() + new URL(sandbox.link).hash);
    await expect(phone.permission).toContainText('First');
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 2_000);
    const elsewhere = change.includes('another page');
    if (elsewhere) await phone.answer('Reject');
    else sandbox.write('change');
    await expect
      .poll(() => page.clock.runFor(20).then(() => app.permission.textContent()), { intervals: [200] })
      .toContain(elsewhere ? 'Second' : 'Changed');
    await expect(app.button('Allow')).toBeDisabled();
    await page.keyboard.press('Control+Alt+y');
    await page.clock.resume();
    await app.answer('Reject');
    await outcomes(sandbox).toEqual(elsewhere ? ['no', 'no'] : ['no']);
  });
}

test('the page whose answer comes second is told so, and the first is not', async ({
  app,
  openBehindProxy,
  otherDevice,
  page,
  sandbox,
}) => {
  const proxy = await openBehindProxy(doing(ask({ toolCallId: 't1', title: 'Do it' })));
  await app.prompt('go');
  await expect(app.button('Allow')).toBeEnabled();
  const phone = await otherDevice();
  await phone.page.goto(sandbox.link.replace(/:\d+/, `:${sandbox.port}`));
  await phone.sessions.getByRole('link').click();
  proxy.cut();
  await app.answer('Allow');
  await phone.answer('Reject');
  await outcomes(sandbox).toEqual(['no']);
  proxy.restore();
  const notice = page.getByText('Already answered on another page: “Reject”. Your answer was not used.');
  await expect(notice).toBeVisible();
  await expect(phone.page.getByText('Your answer was not used')).toHaveCount(0);
  await app.button('Dismiss').click();
  await expect(notice).toBeHidden();
});
