import { join } from 'node:path';
import { expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const START = { scenario: {}, env: { SHELL: '/bin/bash' } };

/** Prints its argument, and then each byte that it is sent goes into the file `got`. Each `?` makes it ask the terminal. */
const RECORDER = `
const { appendFileSync } = require('node:fs');
appendFileSync('got', '');
process.stdin.setRawMode(true).on('data', (bytes) => {
  appendFileSync('got', bytes);
  if (String(bytes) === '?') process.stdout.write('\\x1b[2;3H\\x1b[6n\\x1b[c\\x1b]11;?\\x07\\x1b[?2004$p\\x1bP$qm\\x1b\\\\asked');
  if (String(bytes) === 'q') process.stdout.write('\\x1b[?1049l', () => process.exit());
});
process.stdout.write(process.argv[2].replaceAll('^', '\\x1b') + 'recording');`;

const screen = (page) => page.locator('.shell-pane:visible .xterm-rows');
const shells = (page) => page.getByRole('list', { name: 'Shells' }).getByRole('listitem');
const keyboardOf = (page) => page.locator('.shell-pane:visible').getByRole('textbox', { name: 'Terminal input' });

async function showTerminal(page, text = 'ready>') {
  await page.getByRole('tab', { name: 'Terminal' }).click();
  await expect(screen(page)).toContainText(text);
}

async function run(page, line) {
  await expect(keyboardOf(page)).toBeFocused();
  await page.keyboard.insertText(line);
  await page.keyboard.press('Enter');
}

async function record(page, modes = '') {
  await run(page, `node record.cjs '${modes}'`);
  await expect(screen(page)).toContainText('recording');
}

/** The middle of some text on the screen. xterm takes the mouse on a layer above its rows. */
async function pointAt(page, text) {
  const { x, y, height } = await screen(page).getByText(text).last().boundingBox();
  return [x + 20, y + height / 2];
}

test.beforeEach(({ sandbox }) => {
  sandbox.write(join(sandbox.home, '.bashrc'), "PS1='ready> '");
  sandbox.write('record.cjs', RECORDER);
});

test('shells open on first view, follow the first prompt, and can be switched, closed and replaced', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(START);
  await app.expectState('idle');
  expect(sandbox.liveProcesses()).not.toContain('/bin/bash');
  await showTerminal(page);
  await run(page, 'echo "in $PWD"');
  await expect(screen(page)).toContainText(`in ${sandbox.project}`);
  await app.turn('hello');
  await expect(screen(page)).toContainText(`in ${sandbox.project}`);

  await app.button('New shell').click();
  await expect(shells(page)).toHaveText(['1 bash', '2 bash']);
  await expect(screen(page)).toHaveText(/^ready>\s*$/);
  await run(page, 'sleep 600');
  await expect(shells(page)).toHaveText(['1 bash', '2 sleep']);
  await page.reload();
  await expect(screen(page)).toContainText('sleep 600');
  await expect(keyboardOf(page)).toBeFocused();
  await app.button('Close shell 2').click();
  await expect(page.getByRole('dialog')).toContainText('sleep is still running');
  await app.button('Close the shell').click();
  await expect(shells(page)).toHaveText(['1 bash']);
  await expect.poll(() => sandbox.liveProcesses()).not.toContain('sleep 600');

  await run(page, 'exit 3');
  await expect(page.getByText('The shell exited with code 3.')).toBeVisible();
  await expect(app.button('Start a new shell')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(screen(page)).toHaveText(/^ready>\s*$/);
  await expect(shells(page)).toHaveText(['1 bash']);
  await app.button('Close shell 1').click();
  await expect(page.getByText('No shell is open')).toBeVisible();
});

test('a full-screen program keeps its screen and modes through a reload and on a second device, and gets no stray input', async ({
  open,
  otherDevice,
  page,
  sandbox,
}) => {
  await open(START);
  await showTerminal(page);
  await run(page, 'echo before-$((1+1))');
  await record(page, '^[?1049h^[?1h^[?2004h^[?1000h^[?1006h^[?1004h^[?25l^[H');
  await page.reload();
  await expect(screen(page)).toHaveText(/^recording\s*$/);
  const { page: other } = await otherDevice();
  await other.goto(sandbox.link);
  await showTerminal(other, 'recording');
  await expect(screen(other).locator('.xterm-cursor')).toHaveCount(0);

  await other.keyboard.press('ArrowUp');
  await keyboardOf(other).evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'pasted');
    field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  });
  await other.mouse.click(...(await pointAt(other, 'recording')));
  // The focus is reported if the snapshot has come by the time that the user's click gives it.
  const got = () => sandbox.read('got').replace('\x1b[I', '');
  const typed = '\x1bOA\x1b[200~pasted\x1b[201~\x1b[<0;3;1M\x1b[<0;3;1m';
  await expect.poll(got).toBe(typed);

  await other.keyboard.press('?');
  for (const each of [page, other]) await expect(screen(each)).toContainText('asked');
  await other.keyboard.press('q');
  for (const each of [page, other]) await expect(screen(each)).toContainText('before-2');
  const answers = '\x1b[2;3R\x1b[?1;2c\x1b]11;rgb:f8f8/f9f9/fafa\x1b\\\x1b[?2004;1$y\x1bP1$r0m\x1b\\';
  expect(got()).toBe(`${typed}?${answers}q`);
});

test('the shell has the size of the window that was used last', async ({ open, otherDevice, page, sandbox }) => {
  const expectFitting = async (shown) => {
    await expect(shown.getByRole('button', { name: 'Fit to this window', includeHidden: true })).toHaveCount(0);
    await run(shown, 'clear; echo "size $(stty size)."');
    await expect(screen(shown)).toContainText(`size ${await screen(shown).locator('> div').count()} `);
    return /size \d+ \d+/.exec(await screen(shown).innerText())[0];
  };
  await open(START);
  await showTerminal(page);
  const first = await expectFitting(page);
  const other = await otherDevice();
  await other.page.setViewportSize({ width: 900, height: 500 });
  await other.page.goto(sandbox.link);
  await other.button('Show changes, files and terminal').click();
  await showTerminal(other.page);
  expect(await expectFitting(other.page)).not.toBe(first);
  await page.getByRole('button', { name: 'Fit to this window' }).click();
  await keyboardOf(page).focus();
  expect(await expectFitting(page)).toBe(first);

  const rows = await screen(page).locator('> div').count();
  await page.setViewportSize({ width: 1300, height: 600 });
  await expect(screen(page).locator('> div')).not.toHaveCount(rows);
  expect(await expectFitting(page)).not.toBe(first);
});

test("the shell gets the keys that it needs, and the page's others still work", async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(START);
  await app.turn('hello');
  await showTerminal(page);
  await record(page);
  for (const key of ['Escape', 'Control+k', 'Control+p', 'Control+f', 'Tab', 'Alt+ArrowUp'])
    await page.keyboard.press(key);
  await page.keyboard.press('Shift+Escape');
  await expect(app.message).toBeFocused();
  await app.command('Show terminal', /^Show terminal/);
  await expect(keyboardOf(page)).toBeFocused();
  await app.message.focus();
  await page.keyboard.press('Control+Alt+j');
  await expect(keyboardOf(page)).toBeFocused();
  await page.keyboard.press('.');
  await page.keyboard.press('Control+Alt+b');
  await expect(page.getByRole('tabpanel')).toBeHidden();
  await expect.poll(() => sandbox.read('got')).toBe('\x1b\x0b\x10\x06\t\x1b[1;3A.');
});

test('output can be searched, quoted and followed as a link, in both themes', async ({ app, open, page, sandbox }) => {
  await open(START);
  await showTerminal(page);
  const url = new URL('/from-the-shell', sandbox.link).href;
  sandbox.write('text', `needle one\n${'hay\n'.repeat(200)}needle two\n${url}\n`);
  await run(page, 'cat text');
  await expect(screen(page)).toContainText(url);

  await page.context().route(url, (route) => route.fulfill({ body: 'Arrived' }));
  await page.mouse.move(...(await pointAt(page, url)));
  await expect(page.locator('.xterm-cursor-pointer')).toBeVisible();
  const [popup] = await Promise.all([
    page.context().waitForEvent('page'),
    page.mouse.click(...(await pointAt(page, 'http'))),
  ]);
  await expect(popup).toHaveURL(url);
  await popup.close();

  await page.keyboard.press('Control+Shift+f');
  await page.keyboard.type('needle');
  await expect(page.getByRole('search')).toContainText('2 of 2');
  await page.keyboard.press('Enter');
  await expect(screen(page)).toContainText('needle one');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('.shell-host .xterm-scrollable-element')).toHaveCSS('background-color', 'rgb(19, 20, 23)');
  await expectAccessible(page, '.terminal-tab');
  await page.keyboard.press('Escape');
  await expect(keyboardOf(page)).toBeFocused();

  // A whole browser lets the page in front write to the clipboard, and the headless shell does not.
  await page.context().grantPermissions(['clipboard-write']);
  await page.mouse.click(...(await pointAt(page, 'needle')), { clickCount: 3 });
  await page.keyboard.press('Control+Shift+c');
  await page.keyboard.press('Control+Shift+v');
  await expect(screen(page)).toContainText('ready> needle one');
  await page.mouse.click(...(await pointAt(page, 'needle')), { clickCount: 3 });
  await app.button('Quote the selection').click();
  await expect(app.message).toBeFocused();
  await app.turn('Why?');
  expect(sandbox.prompts()).toEqual(['Why?\n\nTerminal\n```\nready> needle one\n```']);
});

test('Ctrl+C ends a flood, and the history is whole afterwards', async ({ open, page }) => {
  await open(START);
  await showTerminal(page);
  await run(page, 'yes flood');
  await expect(screen(page)).toContainText('floodflood');
  await page.keyboard.press('Control+c');
  await expect(screen(page)).toContainText('ready>');
  await run(page, 'seq 300000');
  await expect(screen(page)).toContainText('300000ready>');
  await page.keyboard.press('Control+Shift+f');
  await page.keyboard.insertText('296000');
  await expect(page.getByRole('search')).toContainText('1 of 1');
});

test('keys that are typed while the link is down are never sent', async ({ openBehindProxy, page, sandbox }) => {
  const proxy = await openBehindProxy(START);
  await showTerminal(page);
  await record(page);
  await page.keyboard.type('a');
  await expect.poll(() => sandbox.read('got')).toBe('a');
  proxy.cut();
  await expect(page.getByText('Keys are not sent meanwhile')).toBeVisible();
  await page.keyboard.type('lost');
  proxy.restore();
  await expect(page.getByText('Keys are not sent meanwhile')).toBeHidden();
  await page.keyboard.type('b');
  await expect.poll(() => sandbox.read('got')).toBe('ab');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  test('a line is sent once, and the row has the missing keys', async ({ app, open, page, sandbox }) => {
    await open(START);
    await app.button('Show changes, files and terminal').tap();
    await showTerminal(page);
    const line = page.getByRole('textbox', { name: 'Command line' });
    await line.fill("node record.cjs '^[?1h'");
    await app.button('Enter').tap();
    await expect(screen(page)).toContainText('recording');

    for (const key of ['p', 'w', 'd', 'Backspace', 'd', 'Enter', 'Backspace', 'l']) await page.keyboard.press(key);
    for (const name of ['Tab', 'Esc', 'Up arrow', 'Ctrl+C', 'Ctrl']) {
      const { width, height } = await app.button(name).boundingBox();
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
      await app.button(name).tap();
    }
    await page.keyboard.press('r');
    await expect.poll(() => sandbox.read('got')).toBe('pwd\r\x7fl\t\x1b\x1bOA\x03\x12');
    await expect(line).toBeFocused();
    await expect(line).toHaveValue('');

    await app.button("Quote the terminal's screen").tap();
    await expect(page.getByRole('list', { name: 'Quoted lines' })).toContainText('node record.cjs');
  });

  for (const [program, modes, step] of [
    ['a full-screen program', '^[?1049h', '\x1b[B'],
    ['one that asks for the mouse', '^[?1049h^[?1000h^[?1006h', '\x1b[<65;'],
  ]) {
    test(`a swipe scrolls ${program}, and a key goes without Enter`, async ({ app, context, open, page, sandbox }) => {
      await open(START);
      await app.button('Show changes, files and terminal').tap();
      await showTerminal(page);
      const line = page.getByRole('textbox', { name: 'Command line' });
      await line.fill(`node record.cjs '${modes}'`);
      await app.button('Enter').tap();
      await expect(screen(page)).toContainText('recording');
      const touch = await context.newCDPSession(page);
      const finger = (type, ...ys) =>
        touch.send('Input.dispatchTouchEvent', { type, touchPoints: ys.map((y) => ({ x: 200, y })) });
      await finger('touchStart', 500);
      for (const y of [470, 440, 410, 380]) await finger('touchMove', y);
      await finger('touchEnd');
      await line.fill('n');
      await app.button('Send without Enter').tap();
      await expect.poll(() => sandbox.read('got')).toMatch(/n$/);
      expect(sandbox.read('got').split(step).length - 1).toBeGreaterThanOrEqual(6);
      expect(sandbox.read('got')).not.toContain('\r');
    });
  }
});
