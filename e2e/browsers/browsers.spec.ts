import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { editing, expect, Sandbox } from '@flybridge/driver';
import { test } from '@playwright/test';
import { Builder, By, Key } from 'selenium-webdriver';
import { VITE_APP } from '../specs/vite-app.ts';

/** The system's Firefox and WebKitGTK, over WebDriver. Playwright drives only builds of its own. */

const BROWSERS = {
  Firefox: {
    command: (port) => [process.env.FLYBRIDGE_GECKODRIVER, '--port', port, '--websocket-port', '0'],
    capabilities: {
      browserName: 'firefox',
      'moz:firefoxOptions': { args: ['-headless'], binary: process.env.FLYBRIDGE_FIREFOX },
    },
  },
  WebKit: {
    command: (port) => ['xvfb-run', '-a', '-s', '-screen 0 1440x900x24', 'WebKitWebDriver', `--port=${port}`],
    capabilities: { browserName: 'MiniBrowser' },
  },
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return String(port);
}

for (const [name, { command, capabilities }] of Object.entries(BROWSERS)) {
  test.describe(name, () => {
    let sandbox: Sandbox;
    let server: ChildProcess;
    let driver: import('selenium-webdriver').WebDriver;

    test.beforeEach(async () => {
      sandbox = new Sandbox();
      const port = await freePort();
      const [program, ...args] = command(port);
      // WebKit's sandbox can't be set up as root. The browser gets only this test's own page.
      const env = { PATH: process.env.PATH, HOME: sandbox.root, WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1' };
      server = spawn(program, args, { env, stdio: 'ignore', detached: true });
      const url = `http://127.0.0.1:${port}`;
      await expect
        .poll(() =>
          fetch(`${url}/status`).then(
            ({ ok }) => ok,
            () => false,
          ),
        )
        .toBe(true);
      driver = await new Builder()
        .disableEnvironmentOverrides()
        .usingServer(url)
        .withCapabilities(capabilities)
        .build();
      await driver.manage().window().setRect({ width: 1440, height: 900 });
    });

    test.afterEach(async () => {
      await driver.switchTo().defaultContent();
      writeFileSync(test.info().outputPath(`${name}.png`), await driver.takeScreenshot(), 'base64');
      await driver.quit();
      process.kill(-server.pid);
      await sandbox.close();
    });

    const textOf = (selector) =>
      driver.executeScript(
        (css) =>
          [...document.querySelectorAll(css)]
            .map((one) => one.textContent)
            .join('\n')
            .replaceAll('\u00a0', ' '),
        selector,
      );
    const expectText = (selector, text) => expect.poll(() => textOf(selector)).toMatch(text);
    const find = async (locator) => {
      await expect.poll(async () => (await driver.findElements(locator)).length).toBeGreaterThan(0);
      return driver.findElement(locator);
    };
    const press = (label) =>
      expect(async () => {
        const named = `@aria-label="${label}" or starts-with(normalize-space(), "${label}")`;
        await driver.findElement(By.xpath(`//button[not(@disabled) and not(@aria-disabled="true")][${named}]`)).click();
      }).toPass({ timeout: 30_000 });
    const prompt = async (text) => (await find(By.css('textarea[aria-label=Message]'))).sendKeys(text, Key.ENTER);
    const untilIdle = () => find(By.css('[role=log][data-state=idle]'));
    const SHOWN_DIFF = '.diff[data-state=shown] .monaco-diff-editor';

    test('the main job, and a reload', async () => {
      await sandbox.start();
      await driver.get(sandbox.link);
      await prompt('Fix it');
      await expectText('[role=log] .xterm-rows', '3 of 4 tests pass');
      await expectText(`[role=dialog] ${SHOWN_DIFF}`, '>= FREE_SHIPPING_FROM');
      await expect(async () => {
        await press('Allow');
        await expect.poll(() => textOf('[role=dialog]'), { timeout: 2_000 }).toBe('');
      }).toPass();
      await untilIdle();
      await (await find(By.css('textarea[aria-label=Message]'))).sendKeys('Not sent yet');
      await driver.navigate().refresh();
      await expectText(`[role=log] ${SHOWN_DIFF}`, '>= FREE_SHIPPING_FROM');
      await expectText('[role=log] .xterm-rows', '4 of 4 tests pass');
      expect(await driver.findElement(By.css('textarea[aria-label=Message]')).getAttribute('value')).toBe(
        'Not sent yet',
      );
    });

    test('review, the terminal and the preview', async () => {
      sandbox.commit({ ...VITE_APP, 'a.txt': 'one\n' });
      await sandbox.start({
        scenario: { on: { go: [...editing('echo two > a.txt', 'a.txt'), { say: 'Done.' }] } },
        env: { PATH: process.env.PATH },
      });
      await driver.get(sandbox.link);
      await prompt('go');
      await expectText('[role=log]', 'Done.');
      await press('Review');
      await expectText(`[role=tabpanel] ${SHOWN_DIFF}`, 'two');
      await press('Revert file');
      await expect.poll(() => sandbox.read('a.txt')).toBe('one\n');

      await press('Terminal');
      await expectText('.shell-pane .xterm-rows', /[$#]/);
      await driver.executeScript(() => document.querySelector('.shell-pane textarea').focus());
      await driver.actions().sendKeys('expr 40 + 2', Key.ENTER).perform();
      await expectText('.shell-pane .xterm-rows', '42');

      await press('Preview');
      await press('Run dev');
      await driver.switchTo().frame(await find(By.css('iframe[title=Preview]')));
      await expectText('.buy', 'Buy');
      sandbox.write('label.js', "export const label = 'Order';\n");
      await expectText('.buy', 'Order');
    });
  });
}
