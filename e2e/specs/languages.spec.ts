import { editing, expect, test } from '@flybridge/driver';

test.use({ viewport: { width: 1440, height: 900 } });

const [ALT, CTRL] = [1, 2];

/** Playwright's keyboard is a US one, so other layouts go through the browser's own input. */
async function press(page, key, code, modifiers = 0) {
  const cdp = await page.context().newCDPSession(page);
  const windowsVirtualKeyCode = code.at(-1).charCodeAt(0);
  for (const type of ['rawKeyDown', 'keyUp'])
    await cdp.send('Input.dispatchKeyEvent', { type, key, code, modifiers, windowsVirtualKeyCode });
}

test('Chinese is bold, and a Hebrew list runs from the right with its code from the left', async ({ app, open }) => {
  const say =
    '**结论：**好\n\n- `npm` רץ כאן\n- פריט שני\n\n| שם | ערך |\n|---|---|\n| א | ב |\n\n```\n// שלום\n```\n\nPlain';
  await open({ scenario: { on: { go: [{ say }] } } });
  await app.turn('go');
  const answer = app.log.locator('.markdown');
  await expect(answer.locator('strong')).toHaveText('结论：');
  for (const part of [answer.locator('li').first(), answer.locator('table')])
    await expect(part).toHaveCSS('direction', 'rtl');
  for (const part of [answer.locator('pre'), answer.getByText('Plain')])
    await expect(part).toHaveCSS('direction', 'ltr');
});

test('a mention is completed and sent in the middle of a Chinese sentence', async ({ app, open, page, sandbox }) => {
  sandbox.write('src/cart.ts', 'cart');
  sandbox.write('说明.md', 'notes');
  await open({ scenario: {} });
  await app.message.fill('请看和@说明.md，谢谢');
  await app.message.evaluate((box: HTMLTextAreaElement) => box.setSelectionRange(2, 2));
  await page.keyboard.type('@car');
  await expect(page.getByRole('option', { name: 'src/cart.ts' })).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(app.message).toHaveValue('请看@src/cart.ts 和@说明.md，谢谢');
  await app.button('Send').click();
  await expect
    .poll(() =>
      sandbox
        .sent('session/prompt')[0]
        ?.params.prompt.slice(1)
        .map((block) =>
          decodeURI(block.uri ?? block.resource.uri)
            .split('/')
            .at(-1),
        ),
    )
    .toEqual(['cart.ts', '说明.md']);
});

test('shortcuts work on Russian, Hebrew and Arabic layouts, and AltGr is left to type', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit({ 'a.ts': 'old\n', 'b.ts': 'old\n' });
  await open({ scenario: { on: { go: editing('echo new > a.ts; echo new > b.ts', 'a.ts', 'b.ts') } } });
  await app.turn('go');
  await app.message.focus();
  await press(page, 'у', 'KeyE', CTRL | ALT);
  await expect(app.tab('Files')).toHaveAttribute('aria-selected', 'true');
  await app.message.focus();
  await press(page, 'ć', 'KeyC', CTRL | ALT);
  await expect(app.message).toBeFocused();
  await expect(app.tab('Files')).toHaveAttribute('aria-selected', 'true');

  await press(page, 'с', 'KeyC', CTRL | ALT);
  await expect(app.changedFile('b.ts')).toBeVisible();
  await expect(app.tab('Changes')).toBeFocused();
  await press(page, 'ח', 'KeyJ');
  await expect(app.changedFile('a.ts').getByRole('button', { name: /a\.ts/ })).toBeFocused();
  await press(page, 'н', 'KeyY');
  await expect(app.changedFile('b.ts').getByRole('button', { name: /b\.ts/ })).toBeFocused();
  await press(page, 'ء', 'KeyX');
  await expect(page.getByText('Nothing left to review')).toBeVisible();
  expect([sandbox.read('a.ts'), sandbox.read('b.ts')]).toEqual(['new\n', 'old\n']);
});
