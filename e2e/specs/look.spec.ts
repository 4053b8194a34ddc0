import {
  ask,
  call,
  expect,
  needsSignIn,
  runCommand,
  SocketSession,
  selectOption,
  test,
  update,
} from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

for (const [colorScheme, background] of [
  ['light', 'rgb(248, 249, 250)'],
  ['dark', 'rgb(19, 20, 23)'],
]) {
  test(`axe finds nothing serious in the ${colorScheme} theme, which Monaco and xterm follow`, async ({
    app,
    open,
    page,
  }) => {
    await page.emulateMedia({ colorScheme: colorScheme === 'light' ? 'dark' : 'light' });
    await open();
    await app.prompt('go');
    await expect(app.diffs(app.permission)).toBeVisible();
    await page.emulateMedia({ colorScheme });
    await expect(app.diffs(app.permission).locator('.modified .monaco-editor-background')).toHaveCSS(
      'background-color',
      background,
    );
    await expect(app.log.locator('.xterm-scrollable-element')).toHaveCSS('background-color', background);
    await expectAccessible(page);
    await app.answer('Allow');
    await app.expectState('idle');
    await expectAccessible(page);
    await app.button('New session').click();
    await app.pickAgent('Codex');
    await expect(app.alert).toBeVisible();
    await expectAccessible(page);
  });

  test(`nor in the ${colorScheme} inbox, queue, rules, find bar and palette`, async ({ app, open, page, sandbox }) => {
    await page.emulateMedia({ colorScheme });
    const go = [{ say: 'A needle' }, ask({ toolCallId: 't', kind: 'execute', rawInput: { command: 'npm test' } })];
    await open({ scenario: { on: { go, crash: [{ exit: 1 }] } } });
    for (const prompt of ['done', 'crash']) await (await SocketSession.draft(sandbox)).turn(prompt);
    for (const prompt of ['go', 'one', 'two']) await app.prompt(prompt);
    await app.queued.first().getByRole('button', { name: 'Edit' }).click();
    await app.button('Find in this session').click();
    await page.keyboard.type('needle');
    await expect(page.getByRole('search')).toContainText('1 of 1');
    await app.button('Make a rule').click();
    await expect(page.getByRole('menuitem', { name: 'Deny everywhere' })).toBeVisible();
    await expectAccessible(page);
    await page.getByRole('menuitem', { name: 'Another rule…' }).click();
    await expect(app.button('Save and answer')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await app.button('Search').click();
    await page.keyboard.type('nee');
    await expect(app.palette.getByRole('option', { name: 'A needle' })).toBeVisible();
    await expectAccessible(page);
  });

  test(`nor in ${colorScheme} pickers, forms, sign-in, settings and the registry`, async ({
    app,
    open,
    page,
    sandbox,
  }) => {
    await page.emulateMedia({ colorScheme });
    const agents = [{ id: 'one', name: 'One', version: '1.0.0', distribution: { npx: { package: 'one' } } }];
    const configOptions = [selectOption('model', 'model', 'large', ['large', 'small'])];
    const requestedSchema = { properties: { branch: { type: 'string' }, force: { type: 'boolean' } } };
    await open({
      config: { registryUrl: sandbox.write('../registry.json', JSON.stringify({ agents })) },
      scenario: {
        initialize: { authMethods: [{ id: 'key', name: 'API key' }] },
        on: {
          'session/new': [{ reply: { sessionId: '$SESSION', configOptions } }],
          go: [
            update('usage_update', { used: 60, size: 200 }),
            update('notice', { severity: 'warning', title: 'Near your limit' }),
            { request: 'elicitation/create', params: { mode: 'form', message: 'Where to?', requestedSchema } },
          ],
          again: [needsSignIn],
        },
      },
    });
    const expectShown = async (locator) => {
      await expect(locator).toBeVisible();
      await page.evaluate(() =>
        Promise.allSettled(
          document
            .getAnimations()
            .filter((one) => one.effect.getTiming().iterations !== Infinity)
            .map((one) => one.finished),
        ),
      );
      await expectAccessible(page);
    };
    await app.option('Model').click();
    await expectShown(page.getByRole('option', { name: 'small' }));
    await page.keyboard.press('Escape');
    await app.prompt('go');
    await expectShown(app.button('Decline'));
    await app.button('Decline').click();
    await app.expectState('idle');
    await app.prompt('again');
    await expectShown(app.button('API key'));
    await page.getByRole('link', { name: 'Settings' }).click();
    await expectShown(app.button('Add agent'));
    await app.button('Add agent').click();
    await expectShown(page.getByRole('button', { name: 'Install', exact: true }));
    await app.button('Use a command of your own').click();
    await expectShown(page.getByRole('dialog').getByLabel('Command'));
  });
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  test('approving stays in reach above the keyboard, and the list is a sheet', async ({ app, open, page }) => {
    await open();
    await app.prompt('go');
    await expect(app.diffs(app.permission)).toBeVisible();
    await page.evaluate(() => {
      Object.defineProperty(visualViewport, 'height', { value: 444 });
      visualViewport.dispatchEvent(new Event('resize'));
    });
    for (const name of ['Allow', 'Reject', 'Stop', 'Send']) {
      await expect(app.button(name)).toBeInViewport({ ratio: 1 });
      const { y, height } = await app.button(name).boundingBox();
      expect(height).toBeGreaterThanOrEqual(44);
      expect(y + height).toBeLessThanOrEqual(444);
    }
    await app.button('Allow').tap();
    await app.expectState('idle');
    await expect(app.sessions).toBeHidden();
    await app.button('Show sessions').tap();
    await app.sessions.getByRole('link').tap();
    await expect(app.sessions).toBeHidden();
  });

  test('a swipe scrolls a long terminal, and goes through a diff to the conversation', async ({ app, open, page }) => {
    const diff = { type: 'diff', path: '$CWD/a.ts', oldText: 'a\nb\nc\nd', newText: 'e\nf\ng\nh' };
    const steps = [
      { say: 'Text.\n\n', times: 40 },
      ...runCommand({ command: 'seq 1 300' }),
      call('edit', { status: 'completed', content: [diff] }),
    ];
    await open({ scenario: { on: { go: steps } } });
    await app.turn('go');
    const cdp = await page.context().newCDPSession(page);
    const swipeDown = async (locator) => {
      const { x, y, width } = await locator.boundingBox();
      for (let step = 0; step <= 10; step++) {
        await cdp.send('Input.dispatchTouchEvent', {
          type: step ? 'touchMove' : 'touchStart',
          touchPoints: [{ x: x + width / 2, y: y + 60 + step * 15 }],
        });
      }
      await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    await expect(app.terminals).toContainText('300');
    await expect(app.diffs()).toBeVisible();
    await swipeDown(app.terminals);
    await expect(app.terminals).not.toContainText('300');
    await expect(app.button('Jump to latest')).toBeHidden();
    await swipeDown(app.diffs());
    await expect(app.button('Jump to latest')).toBeVisible();
  });
});
