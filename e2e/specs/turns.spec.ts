import { call, callUpdate, expect, runCommand, test, textContent } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const done = (id, kind, fields = {}) => call(id, { kind, status: 'completed', ...fields });
const read = (name) =>
  done(`r-${name}`, 'read', {
    title: `Read src/${name}.ts`,
    locations: [{ path: `$CWD/src/${name}.ts` }],
    content: textContent(`inside ${name}`),
  });
const command = (title, output = 'ok') => done(title, 'execute', { content: textContent(output) });
const numbered = (count, word = 'line') => Array.from({ length: count }, (_, at) => `${word} ${at + 1}\n`).join('');
const edit = (path, oldText, newText, shell) => [
  call(path, {
    title: `Edit ${path}`,
    kind: 'edit',
    locations: [{ path: `$CWD/${path}` }],
    content: [{ type: 'diff', path: `$CWD/${path}`, oldText, newText }],
  }),
  { shell },
  callUpdate(path, { status: 'completed' }),
];
const openCalls = (app) => app.log.locator('.tool-call[data-open] .tool-title');
const topOf = (app, text) =>
  app.log.getByText(text, { exact: true }).evaluate((one) => one.getBoundingClientRect().top);
const ANSWER = 'The redirect now keeps the **return address**, and the tests pass.';

const THIRTY_CALLS = [
  { say: 'Let me look around.' },
  ...Array.from({ length: 16 }, (_, at) => read(`file${at}`)),
  ...Array.from({ length: 9 }, (_, at) => [{ say: `Now step ${at}.` }, command(`grep -r step${at} src`)]).flat(),
  call('bad', { title: 'Edit gone.ts', kind: 'edit', status: 'failed', content: textContent('No such file: gone.ts') }),
  ...edit('old.ts', null, 'first\n', 'echo first > old.ts'),
  ...edit('auth.ts', 'line 120', numbered(40, 'new').trim(), "sed -i '120{r new.txt\nd}' auth.ts"),
  command('npm run lint'),
  ...runCommand({ command: 'seq 1 200' }),
  { say: ANSWER },
];

async function start({ open, sandbox }, on) {
  sandbox.write('auth.ts', numbered(200));
  sandbox.write('new.txt', numbered(40, 'new'));
  await open({ scenario: { on } });
}

test('a turn of 30 calls fits one screen, with its newest diff and terminal, its failure and its summary', async ({
  app,
  context,
  open,
  page,
  sandbox,
}, info) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await start({ open, sandbox }, { go: THIRTY_CALLS });
  await expect(page.getByRole('tabpanel')).toBeHidden();
  await app.turn('go');
  await expect(app.worked).toHaveText(/^Worked <?\d+ s · 16 read · 11 commands · 2 edited$/);
  await expect(openCalls(app)).toHaveText(['Edit auth.ts', 'seq 1 200']);
  await expect(app.terminals).toContainText('200');
  await expect(app.diffs().locator('.modified .line-numbers').first()).toHaveText('120');
  const files = app.log.getByRole('button', { name: '2 files changed' });
  for (const part of [app.log.getByText('You: go'), app.log.getByText('No such file: gone.ts'), files])
    await expect(part).toBeInViewport({ ratio: 1 });
  await expect(app.log).not.toContainText('Now step');
  await expect(app.changedFile('auth.ts')).toBeVisible();
  await page.screenshot({ path: info.outputPath('turn.png') });
  await expectAccessible(page);
  expect((await app.readDiff()).added.slice(0, 18)).toEqual(numbered(18, 'new').trim().split('\n'));

  await app.button('Copy message').last().click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(ANSWER);
  await files.click();
  await expect(app.log.locator('.turn-files li')).toHaveText([/auth\.ts\+40 −1/, /old\.ts\+1 −0/]);
  await app.button('Keep all').click();
  await expect(app.button('Review')).toBeHidden();
  await expect(app.button('Undo')).toBeVisible();

  await sandbox.restart();
  await page.reload();
  await expect(app.button('Undo')).toBeVisible();
  await app.button('New session').click();
  await expect(page.getByRole('tabpanel')).toBeHidden();
  await app.sessions.getByRole('link').click();
  await expect(files).toBeVisible();
  await expect(page.getByRole('tabpanel')).toBeHidden();
  await app.unfold(/grep -r step3/);
  await expect(openCalls(app).first()).toHaveText('grep -r step3 src');
  await expect(app.log).toContainText('Now step 3.');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.screenshot({ path: info.outputPath('unfolded.png') });
  await app.worked.click();
  await expect(openCalls(app)).toHaveText(['Edit auth.ts', 'seq 1 200']);
});

test('Find opens a folded turn for a match inside, and not for one in its answer', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await start({ open, sandbox }, { go: THIRTY_CALLS });
  await app.turn('go');
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('return address');
  await expect(page.locator('.find-bar')).toContainText('1 of 1');
  await expect(app.worked).toHaveAttribute('aria-expanded', 'false');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('inside file12');
  await expect(app.log.getByText('inside file12')).toBeInViewport();
});

test('nothing folds under a reader who has scrolled up', async ({ app, open, page, sandbox }) => {
  const first = Array.from({ length: 60 }, (_, at) => command(`step ${at}`));
  await start({ open, sandbox }, { go: [...first, { untilFile: '$CWD/on' }, command('last'), { say: 'Done' }] });
  await app.prompt('go');
  await expect(openCalls(app)).toHaveText(['step 59']);
  await app.log.getByText('step 50').hover();
  await page.mouse.wheel(0, -20);
  await expect(app.button('Jump to latest')).toBeVisible();
  const before = await topOf(app, 'step 50');
  sandbox.write('on');
  await app.expectState('idle');
  await expect(app.log).toContainText('Done');
  await expect(openCalls(app)).toHaveText(['step 59', 'last']);
  expect(await topOf(app, 'step 50')).toBe(before);
});

test('turns with more calls than a window holds fill the screen, and keys go from prompt to prompt', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const work = Array.from({ length: 250 }, (_, at) => done(`call ${at}`, 'other'));
  const prompts = ['long 1', 'long 2', 'work 3', 'work 4', 'work 5', 'work 6'];
  const stepsFor = (prompt) => (prompt.startsWith('long') ? [{ say: numbered(60, '-') }] : [...work, { say: 'Done' }]);
  await start({ open, sandbox }, Object.fromEntries(prompts.map((prompt) => [prompt, stepsFor(prompt)])));
  for (const prompt of prompts) await app.turn(prompt);
  await page.reload();
  for (const prompt of ['work 3', 'work 6']) await expect(app.log.getByText(`You: ${prompt}`)).toBeInViewport();
  await expect(app.worked).toHaveText(Array(4).fill(/250 calls/));

  const atTop = (prompt) =>
    expect.poll(async () => (await app.log.getByText(`You: ${prompt}`).boundingBox())?.y).toBeCloseTo(48 + 26, -1);
  await page.keyboard.press('ControlOrMeta+ArrowUp');
  await atTop('long 2');
  await page.keyboard.press('ControlOrMeta+ArrowUp');
  await atTop('long 1');
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await atTop('long 2');
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await expect(app.log.getByText('You: work 6')).toBeInViewport();
});

test('a session is shown where it was left, also after a reload', async ({ app, open, page, sandbox }) => {
  const steps = Array.from({ length: 80 }, (_, at) => done(`step ${at}`, 'other'));
  await start({ open, sandbox }, { go: [...steps, { say: 'Done' }] });
  await app.turn('go');
  await app.unfold();
  await app.log.evaluate((log) => log.scrollTo({ top: 1013 }));
  await expect(app.log.getByText('step 40')).toBeInViewport();
  const before = await topOf(app, 'step 40');
  await app.button('New session').click();
  await expect(app.agentPicker).toBeVisible();
  await app.sessions.getByRole('link').click();
  await expect.poll(() => topOf(app, 'step 40')).toBe(before);
  await page.reload();
  await expect.poll(() => topOf(app, 'step 40')).toBe(before);
});
