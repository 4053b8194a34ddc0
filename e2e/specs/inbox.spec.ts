import { ask, expect, SocketSession, test } from '@flybridge/driver';
import { testInWholeBrowser } from './lean-browser.ts';

const scenario = {
  on: {
    Asking: [ask({ toolCallId: 't', title: 'Do it' })],
    Working: [{ untilFile: '$CWD/finish' }],
    Crashing: [{ exit: 1 }],
  },
};

const STATUSES = { Asking: 'waiting', Working: 'working', Crashing: 'failed' };

async function begin(sandbox, prompt, folder) {
  const session = await SocketSession.draft(sandbox, undefined, folder);
  await session.prompt(prompt);
  await session.untilStatus(STATUSES[prompt] ?? 'idle');
  return session;
}

/** Playwright has every page believe that it has the focus. */
const setFocus = (page, focused) =>
  page.evaluate((value) => {
    document.hasFocus = () => value;
    window.dispatchEvent(new Event(value ? 'focus' : 'blur'));
  }, focused);

test('the list is by project, tells the states apart, and the tab counts those that want the user', async ({
  app,
  open,
  otherDevice,
  page,
  sandbox,
}) => {
  await open({ scenario });
  const icon = page.locator('link[rel="icon"]');
  await expect(icon).toHaveAttribute('href', /logo.*\.svg$/);
  const namesake = sandbox.write('../other/project/a').replace(/\/a$/, '');
  await begin(sandbox, 'Done', namesake);
  for (const prompt of ['Crashing', 'Working', 'Asking']) await begin(sandbox, prompt);
  const link = (name) => app.sessions.getByRole('link', { name });
  await expect(app.sessions.getByRole('heading')).toHaveText(['Needs you', 'home/project', 'other/project']);
  await expect(app.sessions.getByRole('link')).toHaveText([
    /Asking\s*Needs you\s*Do it/,
    /Crashing\s*Failed\s*scenario-agent/,
    /Working\s*Working/,
    /Done\s*Finished, unread/,
  ]);
  await expect(page).toHaveTitle('(3) New session · Flybridge');
  const three = await icon.getAttribute('href');
  expect(three).toMatch(/^data:image\/png/);

  // Reading on one device is reading on all.
  const phone = await otherDevice();
  await phone.page.goto(sandbox.link);
  await phone.sessions.getByRole('link', { name: 'Done' }).click();
  await expect(page).toHaveTitle(/^\(2\) /);
  await expect(icon).not.toHaveAttribute('href', three);
  await expect(link('Done')).not.toContainText('unread');

  // A folded project hides only what is neither at work nor new.
  await page.keyboard.press('Alt+Shift+ArrowDown');
  await app.answer('Allow');
  await app.expectState('idle');
  await page.keyboard.press('Alt+Shift+ArrowDown');
  await expect(page).toHaveTitle('Crashing · Flybridge');
  await expect(icon).toHaveAttribute('href', /logo.*\.svg$/);
  await app.sessions.getByRole('button', { name: 'home/project' }).click();
  await expect(app.sessions.getByRole('link')).toHaveText([/Working/, /Done/]);
  await sandbox.restart('SIGKILL');
  await expect(link('Working')).toContainText('Cut off');
});

test('a turn that ends while the user is in another window stays unread until they are back', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario });
  await app.prompt('Working');
  await setFocus(page, false);
  sandbox.write('finish');
  await expect(page).toHaveTitle('(1) Working · Flybridge');
  await setFocus(page, true);
  await expect(page).toHaveTitle('Working · Flybridge');
});

testInWholeBrowser(
  'notifications come once they are allowed, open their session, and go when they no longer hold',
  async ({ app, context, open, page, sandbox }) => {
    // The browser's own class, with each instance kept so that the test can click it.
    await page.addInitScript(() => {
      window.shown = [];
      window.Notification = class extends Notification {
        constructor(...args) {
          super(...args);
          window.shown.push(this);
        }
        close() {
          this.withdrawn = true;
          super.close();
        }
      };
    });
    const shown = () =>
      page.evaluate(() => window.shown.map(({ title, body, withdrawn }) => [title, body, Boolean(withdrawn)]));
    await open({ scenario });
    await begin(sandbox, 'Old news');
    await expect(app.sessions.getByRole('link')).toContainText('Old news');
    await context.grantPermissions(['notifications']);
    const listening = page
      .waitForEvent('websocket')
      .then((socket) => socket.waitForEvent('framesent', ({ payload }) => payload.includes('notifications.claim')));
    await page.reload();
    await listening;
    await expect(app.button('Turn off notifications')).toBeVisible();
    await app.turn('Watched');

    const asking = await begin(sandbox, 'Asking');
    await expect.poll(shown).toEqual([['Needs you: Asking', 'scenario-agent in project', false]]);
    await asking.answer('Allow');
    await expect.poll(shown).toEqual([
      ['Needs you: Asking', expect.anything(), true],
      ['Finished: Asking', expect.anything(), false],
    ]);
    await page.evaluate(() => window.shown.at(-1).dispatchEvent(new Event('click')));
    await expect(page).toHaveURL(new RegExp(`/sessions/${asking.sessionId}$`));

    await app.button('Turn off notifications').click();
    await page.reload();
    await expect(app.button('Turn on notifications')).toBeVisible();
  },
);

test('a title keeps its line beside a state and a queue, and the phone’s sheet names no keys', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const title = 'Mend the login redirect';
  await open({ scenario: { on: { [title]: scenario.on.Asking } } });
  await begin(sandbox, 'Done');
  for (const text of [title, 'next']) await app.prompt(text);
  await expect(app.sessions.getByRole('link', { name: title })).toContainText(/Needs you\s*Do it\s*1 queued/);
  const hidden = await app.sessions.getByText(title).evaluate((text) => text.scrollWidth - text.clientWidth);
  expect(hidden).toBe(0);

  const hint = () => app.button('Search').evaluate((button) => getComputedStyle(button, '::after').content);
  expect(await hint()).toContain('Ctrl+K');
  await page.setViewportSize({ width: 390, height: 844 });
  await app.button('Show sessions').click();
  expect(await hint()).toBe('none');
});
