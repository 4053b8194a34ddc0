import { call, expect, test, textContent } from '@flybridge/driver';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const saying = (...steps) => ({
  scenario: { on: { go: steps.map((step) => (typeof step === 'string' ? { say: step } : step)) } },
});
const clipboard = (page) => expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));

test('Markdown has tables, lists, highlighted code and Copy, and a thought is folded', async ({ app, open, page }) => {
  const text =
    '# Title\r\n\r\n| a | b |\r\n|---|--:|\r\n| 1 | `2` |\r\n\r\n- [x] **done** &amp; ~~gone~~\r\n\r\n3. three\r\n\r\n```ts\r\nconst a = "<b>";\r\n```';
  await open(
    saying(
      { update: { sessionUpdate: 'agent_thought_chunk', content: { type: 'text', text: 'Let me *think*' } } },
      text,
    ),
  );
  await app.turn('go');
  await expect(app.log.getByRole('heading')).toHaveText('Title');
  await expect(app.log.getByRole('cell')).toHaveText(['1', '2']);
  await expect(app.log.getByRole('listitem')).toHaveText(['done & gone', 'three']);
  await expect(app.log.getByRole('checkbox')).toBeChecked();
  await expect(app.log.locator('ol')).toHaveAttribute('start', '3');
  await expect(app.log.locator('pre code span', { hasText: 'const' })).toHaveCSS('color', 'rgb(128, 53, 189)');

  await app.button('Copy code').click();
  await clipboard(page).toBe('const a = "<b>";');
  await app.button('Copy message').last().click();
  await clipboard(page).toBe(text);

  await expect(app.log.locator('em')).toHaveCount(0);
  await app.log.getByRole('button', { name: /^Thought/ }).click();
  await expect(app.log.locator('em')).toHaveText('think');
});

test("an agent's text is never HTML, a script link or a remote image", async ({ app, open, page }) => {
  const html = `<img src=x onerror="document.title='bad'">`;
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  await open(
    saying(
      `${html} [a](javascript:void(0)) [b](data:text/html,x) [c](/api/sign-in) [web](https://example.com/) ![pixel](http://127.0.0.1:9/pixel.png)\n\n<script>document.title='bad'</script>`,
      call('t1', { title: html, status: 'failed', content: textContent(html) }),
      { update: { sessionUpdate: 'session_info_update', title: html } },
      `${'>'.repeat(5000)} deep`,
    ),
  );
  await app.turn('go');
  await expect(app.log).toContainText('deep');
  await app.unfold();
  await expect(app.log.getByText(html)).toHaveCount(3);
  await expect(app.sessions).toContainText(html);
  await expect(app.log.locator('img, script')).toHaveCount(0);
  await expect(app.log.getByRole('link')).toHaveText(['web', 'Image: pixel']);
  await expect(page).toHaveTitle(`${html} · Flybridge`);
  expect(requested.filter((url) => /pixel|\/x$/.test(url))).toEqual([]);
});

test('a code block that spans many parts of a message reads as one, and is copied whole', async ({
  app,
  open,
  page,
}) => {
  const code = Array.from({ length: 3000 }, (_, line) => `const line${line} = ${line};`).join('\n');
  await open(saying(`Before\n\n\`\`\`js\n${code}\n\`\`\`\n\nAfter`));
  await app.turn('go');
  await expect(app.log.getByText('After')).toBeInViewport();
  await expect(app.log.locator('pre code').last()).toContainText('const line2999 = 2999;');
  await expect(app.log).not.toContainText('```');
  await app.log.press('Home');
  await app.button('Copy code').click();
  await clipboard(page).toBe(code);
});

test('a selection survives streaming', async ({ app, open, page, sandbox }) => {
  await open(
    saying('Select these words', { untilFile: '$CWD/more' }, ' and more', { sleep: 50 }, ', then **bold**.\n\nThe end'),
  );
  await app.prompt('go');
  await app.log.getByText('Select these words').dblclick({ position: { x: 10, y: 10 } });
  const selection = () => page.evaluate(() => getSelection().toString().trim());
  expect(await selection()).toBe('Select');
  sandbox.write('more');
  await expect(app.log).toContainText('The end');
  expect(await selection()).toBe('Select');
});

test('Shift+Enter breaks the line, and the Enter that ends a composition sends nothing', async ({
  app,
  open,
  sandbox,
}) => {
  await open({ scenario: {} });
  await app.message.pressSequentially('one');
  await app.message.press('Shift+Enter');
  await app.message.pressSequentially('二');
  await app.message.dispatchEvent('keydown', { key: 'Enter', isComposing: true });
  await app.message.dispatchEvent('keydown', { key: 'Enter', isComposing: false, keyCode: 229 });
  await expect(app.message).toHaveValue('one\n二');
  await app.message.press('Enter');
  await app.expectState('idle');
  expect(sandbox.sent('session/prompt').map(({ params }) => params.prompt[0].text)).toEqual(['one\n二']);
});

test('a prompt over the limit is refused, and stays in the composer', async ({ app, open }) => {
  await open({ scenario: {} });
  await app.prompt('word '.repeat(200_001));
  await expect(app.alert).toContainText('the limit is 1,000,000');
  expect(await app.message.inputValue()).toHaveLength(1_000_005);
});

test('sending and Copy work without the APIs of a secure context', async ({ app, open, page }) => {
  await page.addInitScript(() => {
    window.realClipboard = navigator.clipboard;
    delete Navigator.prototype.clipboard;
    delete Crypto.prototype.randomUUID;
  });
  await open({ scenario: {} });
  await app.turn('plain http');
  await app.button('Copy message').last().click();
  await expect.poll(() => page.evaluate(() => window.realClipboard.readText())).toBe('Echo: plain http');
});

test('Markdown that is nested past the limit is shown as its source, and the session goes on', async ({
  app,
  open,
}) => {
  const nestings = {
    quotes: '> '.repeat(15_000),
    lists: '- '.repeat(15_000),
    indents: Array.from({ length: 170 }, (_, depth) => `${'  '.repeat(depth)}- `).join('x\n'),
    links: '[!['.repeat(10_000),
    stars: '*a **a '.repeat(4_000),
  };
  const on = Object.fromEntries(
    Object.entries(nestings).map(([name, text]) => [name, [{ say: `${text}deepest-${name}` }]]),
  );
  await open({ scenario: { on } });
  for (const name of Object.keys(nestings)) {
    await app.turn(name);
    await expect(app.log).toContainText(`deepest-${name}`);
    expect(await app.log.locator(Array(26).fill(':is(blockquote, ul, em, strong)').join(' ')).count()).toBe(0);
  }
  await app.turn('hello');
  await expect(app.log).toContainText('Echo: hello');
});
