import { readFileSync } from 'node:fs';
import { ask, call, expect, runCommand, SocketSession, test, textContent, update } from '@flybridge/driver';

const filler = (from) => Array.from({ length: 300 }, (_, at) => call(`Step ${from + at}`, { status: 'completed' }));
const long = [
  update('agent_thought_chunk', { content: { type: 'text', text: `${'Musing. '.repeat(40)}The first zebra.` } }),
  ...filler(0),
  call('Read a', { kind: 'read', status: 'completed' }),
  call('Read b', {
    kind: 'read',
    status: 'completed',
    content: textContent(`${'line\n'.repeat(200)}a buried Zébra\n${'line\n'.repeat(200)}`),
  }),
  ...filler(300),
  { say: `One **zebra** here.\n\n${'A paragraph.\n\n'.repeat(80)}The last zebra.` },
  ...filler(600),
];

/** The text of the line with the current match, if that is really what the reader sees at its place. */
const currentMatch = (page) =>
  page.evaluate(() => {
    const [range] = CSS.highlights.get('found-current') ?? [];
    const { x, y, width, height } = range?.getBoundingClientRect() ?? {};
    const holder = range?.startContainer.parentElement;
    if (!width || !holder.closest('p, pre, div').contains(document.elementFromPoint(x + width / 2, y + height / 2)))
      return 'none';
    return holder.closest('p, pre, div').textContent.match(/(\w+ ){1,2}z[eé]bra/i)[0];
  });

test('a search of all sessions opens at the match, deep in a long one and inside what is folded', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: { on: { 'The long one': long } } });
  await (await SocketSession.draft(sandbox)).turn('The long one');
  await app.turn('Another');
  await app.command('zebra buried', /The long one: a buried Zébra/);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The long one');
  await expect(page.getByRole('textbox', { name: 'Find' })).toHaveValue(/Zébra|buried/);
  await expect.poll(() => currentMatch(page)).toBe('a buried Zébra');
  await app.button('Jump to latest').click();
  await expect(app.log.locator('.turn-summary')).toBeInViewport();

  await app.command('first zebra', /The first zebra/);
  await expect.poll(() => currentMatch(page)).toBe('The first zebra');
});

test('find steps through every match of a session, whether or not its row is loaded', async ({ app, open, page }) => {
  await open({ scenario: { on: { go: long } } });
  await app.turn('go');
  await expect(app.log).not.toContainText(/first zebra|Zébra/);
  await page.keyboard.press('Control+F');
  await page.keyboard.type('ZEBRA');
  const status = page.getByRole('search').getByRole('status');
  const expected = ['The last zebra', 'One zebra', 'a buried Zébra', 'The first zebra', 'The last zebra'];
  for (const [step, text] of expected.entries()) {
    await expect(status).toHaveText(`${4 - (step % 4)} of 4`);
    await expect.poll(() => currentMatch(page)).toBe(text);
    await page.keyboard.press('Enter');
  }
  await page.keyboard.type('s');
  await expect(status).toHaveText('No matches');
  await page.keyboard.press('Escape');
  await expect(app.message).toBeFocused();
  expect(await page.evaluate(() => CSS.highlights.size)).toBe(0);
});

test('a reader who leaves a session finds their place again', async ({ app, open, page }) => {
  await open({ scenario: { on: { go: long } } });
  await app.turn('go');
  await app.command('"step 150"', /Step 150/);
  await expect(app.log.getByRole('button', { name: 'Step 150' })).toBeInViewport();
  await expect(page.getByRole('search').getByRole('status')).toHaveText('1 of 1');
  await app.log.click({ position: { x: 20, y: 200 } });
  await app.button('New session').click();
  await app.sessions.getByRole('link').click();
  await expect(app.log.getByRole('button', { name: 'Step 150' })).toBeInViewport();
});

test('the palette reaches the actions of the screen by keyboard, and shows their shortcuts', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: { on: { go: [ask({ toolCallId: 't', title: 'Do it' })] } } });
  await app.prompt('go');
  await expect(app.permission.getByRole('button', { name: 'Allow' })).toBeEnabled();
  const run = async (typed) => {
    await page.keyboard.press('Control+K');
    await page.keyboard.type(typed);
    await page.keyboard.press('Enter');
  };
  await page.keyboard.press('Control+K');
  await expect(app.palette.getByRole('option', { name: 'Stop the turn' })).toContainText('Esc');
  await expect(app.palette.getByRole('option', { name: 'Answer: Allow' })).toContainText('Ctrl+Alt+Y');
  await page.keyboard.press('Escape');
  await expect(app.message).toBeFocused();

  await run('reject');
  await app.expectState('idle');
  expect(sandbox.answers('session/request_permission')[0].result.outcome.optionId).toBe('no');
  await run('rename');
  await expect(page.getByRole('textbox', { name: 'Title' })).toBeFocused();
  await page.keyboard.type('Ünusual name\n');
  await expect(page).toHaveTitle('Ünusual name · Flybridge');
  await run('settings');
  await expect(page).toHaveURL(/\/settings$/);
  await run('unusual');
  await expect(app.log).toContainText('Rejected');
});

test('a session is exported as Markdown and as JSON, and the JSON is imported', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({
    scenario: {
      on: { 'Fix a/b: "now"': [{ say: 'It is **fixed**.' }, ...runCommand({ command: 'echo $((6 * 7))' })] },
    },
  });
  await app.turn('Fix a/b: "now"');
  async function exported(action) {
    const [download] = await Promise.all([page.waitForEvent('download'), app.sessionAction(action)]);
    return { name: download.suggestedFilename(), path: await download.path() };
  }
  const markdown = await exported('Export as Markdown');
  expect(markdown.name).toBe('Fix-a-b-now.md');
  expect(readFileSync(markdown.path, 'utf8')).toMatch(/It is \*\*fixed\*\*\..*\n42\n/s);
  const json = await exported('Export as JSON');

  await app.button('New session').click();
  async function pick(file) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Import a file').click()]);
    await chooser.setFiles(file);
  }
  await pick(markdown.path);
  await expect(app.alert).toContainText('Only the JSON export can be imported');
  await page.keyboard.press('Escape');
  await pick(json.path);
  await expect(app.log).toContainText(/It is fixed\..*Imported from a file\./s);
  await expect(app.terminals).toContainText('42');
  await expect(app.sessions.getByRole('link')).toHaveCount(2);
  await expect(page.getByText('The transcript will go with your next message.')).toBeVisible();
  await app.turn('More');
  expect(JSON.stringify(sandbox.sent('session/prompt'))).toContain('It is **fixed**.');
});

/** The marked text and the drawn line that it is in, if the reader really sees it at its place. */
const markedLine = (page) =>
  page.evaluate(() => {
    const ranges = [...(CSS.highlights.get('found-current') ?? [])];
    const line = ranges[0]?.startContainer.parentElement.closest('.view-line, .xterm-rows > div, p, .tool-title');
    if (!line) return 'none';
    const { x, y, width, height } = ranges[0].getClientRects()[0] ?? {};
    const frame = line.closest('.diff-frame, .terminal-rows') ?? line;
    if (!width || !frame.contains(document.elementFromPoint(x + width / 2, y + height / 2))) return 'hidden';
    return `${ranges.join('')} in ${line.textContent.trim()}`.replace(/\s/g, ' ');
  });

const numbered = (word, marked) =>
  Array.from({ length: 300 }, (_, at) => `${word} ${at}${marked.includes(at) ? ' okapi' : ''}`).join('\n');
const viewers = [
  call('Change it', {
    kind: 'edit',
    status: 'completed',
    locations: [{ path: '$CWD/src/okapi/a.txt' }],
    content: [
      {
        type: 'diff',
        path: '$CWD/src/okapi/a.txt',
        oldText: `gone\n${numbered('same', [])}\n${numbered('old', [150])}`,
        newText: `${numbered('same', [])}\n${numbered('new', [40, 260])}`,
      },
    ],
  }),
  ...filler(0),
  ...runCommand({ command: `seq 3000 | sed -E 's/^(70|1500)$/& okapi/'` }),
  ...filler(300),
];

for (const width of [1440, 390]) {
  test(`find reveals and marks each match in a terminal and on both sides of a diff, at ${width} px`, async ({
    app,
    open,
    page,
  }) => {
    await page.setViewportSize({ width, height: 844 });
    await open({ scenario: { on: { go: viewers } } });
    await app.turn('go');
    await page.keyboard.press('Control+F');
    await page.keyboard.type(' okapi');
    for (const line of ['1500', '70', /seq 3000/, 'new 260', 'new 40', 'old 150']) {
      if (typeof line === 'string') await expect.poll(() => markedLine(page)).toBe(` okapi in ${line} okapi`);
      else await expect(page.getByRole('search')).toContainText(line);
      await page.keyboard.press('Enter');
    }
  });
}

test('a search opens at a match in a diff, a terminal or a path, which it shows as the conversation does', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: { on: { go: viewers } } });
  await (await SocketSession.draft(sandbox)).turn('go');
  await app.command('"new 260"', /new 260/);
  await expect.poll(() => markedLine(page)).toBe('new 260 in new 260 okapi');
  await app.command('"1500 okapi"', /1500 okapi/);
  await expect.poll(() => markedLine(page)).toBe('1500 okapi in 1500 okapi');
  await app.command('okapi/a.txt', /^go: src\/okapi\/a\.txt/);
  await expect(page.getByRole('search').locator('.excerpt')).toHaveText(/^src\/okapi\/a\.txt/);
  await expect(app.log.getByText('src/okapi/a.txt').last()).toBeInViewport();
  await expect
    .poll(() => page.evaluate(() => [...(CSS.highlights.get('found-current') ?? [])].join('')))
    .toBe('okapi/a.txt');
});

test.describe('on a touch screen', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('find reaches matches in wrapped lines, in later hunks and in later diffs of one call', async ({
    app,
    open,
    page,
  }) => {
    const same = Array.from({ length: 30 }, (_, at) => `same ${at}`).join('\n');
    const wrapped = (word) => `\t${'padding '.repeat(150)}${word}-okapi`;
    const diff = (path, oldText, newText) => ({ type: 'diff', path: `$CWD/${path}`, oldText, newText });
    const content = [
      diff('a.ts', `a\n${same}\n${wrapped('removed')}\n`, `b\n${same}\n${wrapped('added')}\n`),
      ...[1, 2, 3, 4, 5].map((at) => diff(`${at}.txt`, null, numbered('line', at === 5 ? [200] : []))),
    ];
    const output = textContent(`${wrapped('printed')}\n${same}`);
    const go = [
      call('Change them', { kind: 'edit', status: 'completed', content }),
      call('Run it', { kind: 'execute', status: 'completed', content: output }),
    ];
    await open({ scenario: { on: { go } } });
    await app.turn('go');
    await app.button('Find in this session').click();
    await page.getByRole('textbox', { name: 'Find' }).fill('okapi');
    const isIn = (selector) =>
      page.evaluate((wanted) => {
        const [range] = CSS.highlights.get('found-current') ?? [];
        return Boolean(range?.startContainer.parentElement.closest(wanted));
      }, selector);
    for (const [line, viewer] of [
      ['printed-', '.xterm-rows'],
      ['line 200 ', '.tool-details > :nth-child(6) .view-lines'],
      ['added-', '.tool-details > :first-child .view-lines:not(.line-delete)'],
      ['removed-', '.line-delete'],
    ]) {
      await expect(page.getByRole('search')).toContainText(`${line}okapi`);
      await expect.poll(() => isIn(viewer)).toBe(true);
      await expect.poll(() => markedLine(page)).toMatch(/^okapi in /);
      await app.button('Earlier match').click();
    }
  });
});
