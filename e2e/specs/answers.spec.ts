import { expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

test.use({ viewport: { width: 1440, height: 900 }, permissions: ['clipboard-read', 'clipboard-write'] });

const saying = (...steps) => ({
  scenario: { on: { go: steps.map((step) => (typeof step === 'string' ? { say: step } : step)) } },
});
const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;
const svg = (width, inside = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="40"><rect width="100%" height="40" fill="teal"/>${inside}</svg>`;

/** Every request of the page to anything but its bridge. */
function outsideRequests(page, link) {
  const urls = [];
  page.context().on('request', (request) => {
    const url = request.url();
    if (!/^(data|blob):/.test(url) && new URL(url).origin !== new URL(link).origin) urls.push(url);
  });
  return urls;
}

test('a formula is drawn once it is whole, is found and copied as its source, and prices stay text', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(
    saying(
      'It costs $5 and $10, for 3~5 runs or 10~20 s.\nSo \\(e^{i\\pi}\\) it is.\n\n$$\n\\frac{a}{',
      { untilFile: '$CWD/more' },
      'b}\n$$\n\nBad: $\\nosuch{x}$. Inert: $\\href{https://example.com}{y}$\n\n> [!WARNING]\n> Mind the gap',
    ),
  );
  await app.prompt('go');
  const [first, block] = [app.log.locator('.markdown p').first(), app.log.locator('div.formula')];
  await expect(first.locator('.katex')).toHaveCount(1);
  await expect(first).toContainText('It costs $5 and $10, for 3~5 runs or 10~20 s.');
  await expect(first.locator('br')).toHaveCount(1);
  await expect(block).toHaveText('$$ \\frac{a}{');
  await expect(block).not.toHaveAttribute('title');
  sandbox.write('more');
  await expect(block.locator('mfrac')).toHaveCount(1);
  await expect(app.log.getByTitle(/can't be drawn: Undefined control sequence/)).toHaveText('$\\nosuch{x}$');
  await expect(app.log.getByRole('note')).toHaveText('WarningMind the gap');
  await expect(app.log.locator('a, del')).toHaveCount(0);
  await expect
    .poll(() =>
      page.evaluate(() =>
        [...document.fonts].some(({ family, status }) => /KaTeX/.test(family) && status === 'loaded'),
      ),
    )
    .toBe(true);
  await expectAccessible(page);

  await first.selectText();
  await page.keyboard.press('ControlOrMeta+C');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('20 s.\nSo \\(e^{i\\pi}\\) it is.');
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('frac{a}');
  await expect
    .poll(() =>
      page.evaluate(() =>
        [...(CSS.highlights.get('found-current') ?? [])].map((range) => (range.startContainer as Element).className),
      ),
    )
    .toEqual(['formula']);
});

test('a diagram is an inert picture that follows the theme, and a half or bad one is its source', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(
    saying(
      '```mermaid\nflowchart LR\n  A[Basket] --',
      { untilFile: '$CWD/more' },
      `> B["<img src='http://127.0.0.1:9/x.png'> Checkout"]\n  click A "http://127.0.0.1:9/"\n\`\`\`\n\n`,
      fence('mermaid', 'flowchart LR\n  A --> ((('),
    ),
  );
  const outside = outsideRequests(page, sandbox.link);
  await app.prompt('go');
  await expect(app.log.locator('pre')).toContainText('A[Basket] --');
  await expect(app.log).not.toContainText('can’t be drawn');
  sandbox.write('more');
  const picture = app.log.getByRole('img', { name: /^Diagram/ });
  await expect(picture).toBeVisible();
  await expect(app.log.getByText('This diagram can’t be drawn.')).toHaveCount(1);
  await expect(app.log.locator('pre')).toHaveText('flowchart LR\n  A --> (((');
  await expect(app.log.locator('a')).toHaveCount(0);
  await expectAccessible(page);

  const source = async () => Buffer.from((await picture.getAttribute('src')).split(',')[1], 'base64').toString();
  expect(await source()).toContain('#1b1c20');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(source).toContain('#e7e8eb');
  await app.button('Enlarge the diagram').click();
  await expect(page.getByRole('dialog', { name: 'Diagram' }).getByRole('img', { name: /^Diagram/ })).toBeVisible();
  await page.keyboard.press('Escape');

  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('Basket');
  await expect.poll(() => page.evaluate(() => [...(CSS.highlights.get('found-current') ?? [])].join())).toBe('Basket');
  expect(outside).toEqual([]);
});

test('pictures come only from the folder, and never through a read-only link', async ({
  app,
  open,
  otherDevice,
  page,
  sandbox,
}) => {
  sandbox.write(
    'my shots/a.svg',
    svg(120, '<script>document.title="bad"</script><image href="http://127.0.0.1:9/x.png"/>'),
  );
  sandbox.write('sizeless.svg', '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 4"/>');
  sandbox.write('broken.png', 'no picture');
  const outsideFile = sandbox.write('../secret.svg', svg(50));
  sandbox.shell('ln -s ../secret.svg link.svg');
  await open(
    saying(
      `![Chart](my%20shots/a.svg)\n\n![Sizeless](sizeless.svg)\n\n![Out](${outsideFile}) ![Link](link.svg) ![Broken](broken.png)`,
    ),
  );
  const outside = outsideRequests(page, sandbox.link);
  await app.turn('go');
  await expect(app.log.getByRole('img', { name: 'Chart' })).toHaveJSProperty('naturalWidth', 120);
  await expect(app.log).toContainText('Image: Out Image: Link Image: Broken This browser can’t read the picture.');
  await expect(app.log.getByRole('img', { name: 'Sizeless' })).toBeVisible();
  await expect(app.log.locator('img')).toHaveCount(2);
  await app.log.getByRole('img', { name: 'Chart' }).click();
  await expect(page.getByRole('textbox', { name: 'my shots/a.svg' })).toBeFocused();
  expect(outside).toEqual([]);

  await app.sessionAction('Share a read-only link');
  await app.button('Create link').click();
  const viewer = await otherDevice();
  await viewer.page.goto(await page.getByRole('textbox', { name: 'Read-only link' }).inputValue());
  await expect(viewer.log).toContainText('Image: Chart');
  await expect(viewer.log.locator('img')).toHaveCount(0);
});

test('a file is a link however it is spelled, and so is a bare address', async ({ app, open, page, sandbox }) => {
  for (const path of ['src/a.ts', 'my notes.md']) sandbox.write(path, 'line\n'.repeat(20));
  const spellings = [
    ['See src/a.ts:2.', 'src/a.ts:2'],
    ['请看src/a.ts:3的代码', 'src/a.ts:3'],
    [`[url](file://${sandbox.project}/my%20notes.md#L4-L6)`, 'url'],
    [`[space](${sandbox.project}/my notes.md:5)`, 'space'],
    ['[angle](<my notes.md:6:2>)', 'angle'],
    ['[windows](.\\src\\a.ts:7)', 'windows'],
    [`[editor](vscode://file${sandbox.project}/src/a.ts:8)`, 'editor'],
    ['Cited【F:src/a.ts†L9-L11】', 'src/a.ts:9-11'],
    ['`@src/a.ts#L10`', '@src/a.ts#L10'],
  ];
  const rest = 'Not src/none.ts:3. 见https://example.com/a，localhost:5173 and `http://localhost:3000/x`';
  await open(saying([...spellings.map(([text]) => text), rest].join('\n\n')));
  await app.turn('go');
  const addresses = ['https://example.com/a', 'localhost:5173', 'http://localhost:3000/x'];
  await expect(app.log.getByRole('link')).toHaveText([...spellings.map(([, name]) => name), ...addresses]);
  for (const [index, [, name]] of spellings.entries()) {
    await app.log.getByRole('link', { name, exact: true }).click();
    await expect(page.locator('.file-status')).toContainText(`Ln ${index + 2},`);
  }
});
