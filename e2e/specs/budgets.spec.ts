import { ask, expect, nodeCommand, programs, test } from '@flybridge/driver';

/** What can be counted of the page's speed. Times are the benchmark's business. */

const LOAD = { agent: nodeCommand(programs.loadAgent) };

test('the message box works on at most 200 kB of JavaScript, which is compressed and cached for good', async ({
  app,
  open,
  page,
}) => {
  const scripts = [];
  page.on('response', (response) => /\/assets\/.*\.js$/.test(response.url()) && scripts.push(response));
  await open(LOAD);
  await app.expectState('idle');
  await page.keyboard.type('stream 1');
  await expect(app.button('Send')).toBeEnabled();

  let bytes = 0;
  for (const script of scripts) {
    expect(script.headers()).toMatchObject({
      'content-encoding': 'gzip',
      'cache-control': 'public, max-age=31536000, immutable',
    });
    bytes += (await script.request().sizes()).responseBodySize;
  }
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(200_000);
});

/** Counts, through the hook that React offers its developer tools, each time that a component has run. */
function countRenders() {
  const PERFORMED_WORK = 1;
  const visit = (first) => {
    for (let fiber = first; fiber; fiber = fiber.sibling) {
      if (typeof fiber.type !== 'string' && fiber.flags & PERFORMED_WORK) window.renders++;
      if (fiber.child !== fiber.alternate?.child) visit(fiber.child);
    }
  };
  window.renders = 0;
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: (_, root) => visit(root.current),
  };
}

test('a chunk renders a handful of components, however long the session is', async ({ app, open, page, sandbox }) => {
  const CHUNKS = 20;
  const history = {
    repeat: 1_000,
    steps: [
      { say: 'Some **text**.' },
      { update: { sessionUpdate: 'tool_call', toolCallId: '$COUNT', title: 'Call', status: 'completed' } },
    ],
  };
  const chunks = Array.from({ length: CHUNKS }, (_, n) => [{ untilFile: `$CWD/../${n}` }, { say: ` w${n}.` }]).flat();
  await page.addInitScript(countRenders);
  await open({
    scenario: { on: { go: [history, { say: '# Title\n\n- a list\n\nWords:' }, ...chunks, { until: 'cancel' }] } },
  });
  await app.prompt('go');
  await expect(app.log.getByText('Words:')).toBeInViewport();

  const counts = [];
  for (let n = 0; n < CHUNKS; n++) {
    const before = await page.evaluate(() => window.renders);
    sandbox.write(`../${n}`);
    await expect(app.log).toContainText(`w${n}.`);
    counts.push((await page.evaluate(() => window.renders)) - before);
  }
  // The median, since a clock ticks and a line wraps now and then.
  const typical = counts.toSorted((a, b) => a - b)[CHUNKS / 2];
  expect(typical).toBeGreaterThan(0);
  expect(typical).toBeLessThanOrEqual(10);
});

test('a permission request shows the diff of a long file whole', async ({ app, open }) => {
  const lines = Array.from({ length: 5_000 }, (_, n) => `line ${n}\n`);
  const diff = {
    type: 'diff',
    path: 'a.txt',
    oldText: lines.join(''),
    newText: lines.with(0, 'first\n').with(4_999, 'last\n').join(''),
  };
  await open({ scenario: { on: { go: [ask({ toolCallId: 'a', kind: 'edit', content: [diff] })] } } });
  await app.prompt('go');
  await expect(app.diffs(app.permission)).toContainText(/first.*last/);
});

test('a page that could not fetch its Markdown lexer shows the source, and says so', async ({ app, open, page }) => {
  await page.route('**/assets/blocks*', (route) => route.abort('connectionfailed'));
  await open({ scenario: {} });
  await app.turn('**Bold**');
  await expect(app.log).toContainText('Echo: **Bold**');
  await expect(app.button('Reload')).toBeVisible();
});

test('the diff of a long file comes in parts, and find goes to the right one', async ({ app, open, page }) => {
  await open(LOAD);
  await app.turn('diff 20000');
  await expect(app.log).toContainText('Part 1 of 25');
  await expect(app.diffs()).toContainText('limit15 = Infinity');
  await app.button('Previous part').click();
  await expect(app.diffs()).toContainText('limit19215 = Infinity');
  expect(await page.locator('*').count()).toBeLessThan(5000);

  await app.button('Find in this session').click();
  await page.keyboard.insertText('limit9415 = Infinity');
  await expect(app.log).toContainText('Part 12 of 25');
  await expect(app.diffs().getByText('limit9415').last()).toBeInViewport();
  await page.keyboard.press('Escape');
  await app.button('Show all').click();
  await expect(app.diffs()).toContainText('limit15 = Infinity');
  await expect(app.button('Next part')).toBeHidden();
  await expect(app.button('Show in parts')).toBeFocused();
});
