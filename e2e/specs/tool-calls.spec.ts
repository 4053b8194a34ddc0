import { call, callUpdate, expect, runCommand, terminal, test, textContent } from '@flybridge/driver';

const doing = (...steps) => ({ scenario: { on: { go: steps.flat() } } });
const numbered = (count) => Array.from({ length: count }, (_, line) => `line ${line}\n`).join('');
const edit = (id, oldText, newText) =>
  call(id, { kind: 'edit', status: 'completed', content: [{ type: 'diff', path: `$CWD/${id}.ts`, oldText, newText }] });

test('a call shows its kind, status, locations, duration and raw input and output', async ({ app, open, sandbox }) => {
  await open(
    doing(
      call('t1', {
        title: 'Fetch $CWD/docs',
        kind: 'fetch',
        status: 'in_progress',
        locations: [{ path: '$CWD/docs/a.md', line: 7 }],
        rawInput: { page: 1 },
      }),
      { untilFile: '$CWD/done' },
      callUpdate('t1', { status: 'completed', content: textContent('The page'), rawOutput: { bytes: 8 } }),
    ),
  );
  await app.prompt('go');
  await expect(
    app.log.getByRole('button', { name: 'Fetch Fetch docs' }).getByRole('img', { name: 'Running' }),
  ).toBeVisible();
  sandbox.write('done');
  await app.unfold(/Fetch docs.*Completed/);
  await expect(app.log.getByText('The page')).toBeVisible();
  await app.button('Details').click();
  await expect(app.log.getByRole('definition')).toHaveText([
    /Fetch .*docs/,
    'docs/a.md:7',
    /^[\d.]+ m?s$/,
    '{\n  "page": 1\n}',
    '{\n  "bytes": 8\n}',
  ]);
});

test('a run of reads and searches folds into one line, and a failure says why', async ({ app, open }) => {
  const look = (id, kind, status = 'completed') =>
    call(id, { kind, status, locations: [{ path: `$CWD/${id}` }], content: textContent(`Output of ${id}`) });
  await open(
    doing(look('a', 'read'), look('b', 'search'), look('c', 'read'), look('d', 'search'), look('e', 'read', 'failed')),
  );
  await app.turn('go');
  await expect(app.log.getByText('Output of e')).toBeVisible();
  await expect(app.log.getByText('Output of c')).toBeHidden();
  await app.unfold();
  await app.button('Read 2 files · searched twice').click();
  await app.log.getByRole('button', { name: /^Read c/ }).click();
  await expect(app.log.getByText('Output of c')).toBeVisible();
});

test('a snippet, a new file and a large file are Monaco diffs, with unchanged regions folded', async ({
  app,
  open,
}) => {
  const large = numbered(5000);
  await open(
    doing(
      edit('snippet', 'hello', 'goodbye'),
      edit('new', null, 'fresh\n'),
      edit('large', large, large.replace('line 2500\n', '  line 2500\n')),
    ),
  );
  await app.turn('go');
  await app.unfold(/snippet/, /new/);
  await expect(app.diffs()).toContainText([/hello.*goodbye|goodbye.*hello/, 'fresh', /47 hidden lines/]);
  await expect(app.log).toContainText('Lines 2451–2551');
  await app.button('Show all').click();
  await expect(app.diffs().last()).toContainText('2497 hidden lines');
  await expect(app.log.locator('.line-counts')).toHaveText(['+1 −1', '+1 −0', '+1 −1']);
  // Only the indentation differs, and that is still a change.
  await expect(app.diffs().last().locator('.line-insert').first()).toBeVisible();
});

test('opening and closing a diff leaves no model behind', async ({ app, open, page }) => {
  await open(doing(edit('a', 'hello', 'goodbye')));
  await app.turn('go');
  await expect(app.diffs()).toBeVisible();
  const line = app.log.getByRole('button', { name: /^Edit a/ });
  const models = () => page.evaluate(() => window.monaco.editor.getModels().length);
  expect(await models()).toBe(2);
  for (let round = 0; round < Number(process.env.FLYBRIDGE_ROUNDS ?? 30); round++) {
    await line.dispatchEvent('click');
    await line.dispatchEvent('click');
    // Every other one is closed again while its diff is still being computed.
    await (round % 2 ? app.diffs() : app.log.locator('.monaco-diff-editor')).waitFor({ state: 'attached' });
  }
  await line.click();
  await expect.poll(models).toBe(0);
});

test('a command is live in its call, and still there after its release and a restart', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const command = String.raw`printf '\033[31mfir''st\033[0m\n'; while [ ! -e more ]; do sleep 0.02; done; seq 1 100; exit 3`;
  await open(doing(runCommand({ command })));
  await app.prompt('go');
  await expect(app.terminals.getByText('first')).toHaveCSS('color', 'rgb(190, 42, 47)');
  await app.expectState('working');
  sandbox.write('more');
  await app.expectState('idle');
  await sandbox.restart('SIGKILL');
  await page.reload();
  await app.button('Details').click();
  await expect(app.log.getByRole('definition')).toContainText([/exit 3 · [\d.]+ m?s/]);
  await expect(app.terminals).toContainText('9899100');
  // What has scrolled out of the terminal is still text in the document.
  await expect(app.log).toContainText('first 1 2 3 4');
});

test('output that an agent reports, as a terminal or as text, gets the same view', async ({ app, open }) => {
  await open(
    doing(
      call('a', { kind: 'execute', content: [{ type: 'terminal', terminalId: 'a' }] }),
      callUpdate('a', { status: 'completed', _meta: { terminal_output: { terminal_id: 'a', data: 'reported\n' } } }),
      call('b', { kind: 'execute', status: 'in_progress', content: textContent('one\n') }),
      { sleep: 300 },
      callUpdate('b', {
        status: 'completed',
        content: textContent(`\`\`\`console\none${' '.repeat(200)}\ntwo\n\`\`\``),
      }),
      runCommand({ command: 'true' }),
    ),
  );
  await app.turn('go');
  await app.unfold(/Command a/, /Command b/);
  await expect(app.terminals).toHaveText([/^reported\s*$/, /^one\s?two\s*$/, '']);
  await expect(app.log.getByText('No output', { exact: true })).toHaveCount(1);
});

test('a flood of output ends on its last line', async ({ app, open, page }) => {
  await open(doing(runCommand({ command: 'seq 1 1500000' })));
  await app.turn('go');
  await expect(app.terminals).toContainText('1500000');
  await page.reload();
  await expect(app.terminals).toContainText('1500000');
});

test('a new file has no removed line, and a change of line ends alone is named', async ({ app, open }) => {
  await open(doing(edit('new', null, 'fresh'), edit('ends', 'a\r\nb\r\n', 'a\nb\n')));
  await app.turn('go');
  await app.unfold(/new/);
  await expect(app.diffs().first().locator('.line-insert').first()).toBeVisible();
  await expect(app.diffs().first().locator('.line-delete')).toHaveCount(0);
  await expect(app.log).toContainText('Line ends change from CRLF to LF.');
});

test('a command that asks something can be answered, and one that will not end can be ended', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(doing(runCommand({ command: 'read -p "Proceed? " answer; echo "Got $answer"; sleep 600' })));
  await app.prompt('go');
  await expect(app.terminals).toContainText('Proceed?');
  await page.getByLabel('Input for the command').fill('yes');
  await page.keyboard.press('Enter');
  await expect(app.terminals).toContainText('Got yes');
  await app.button('End command').click();
  await app.expectState('idle');
  expect(sandbox.answers('terminal/wait_for_exit')[0].result.signal).toBe('SIGTERM');
});

test('a command that its agent kills keeps its output, and shows the signal', async ({ app, open }) => {
  await open(
    doing(
      { request: 'terminal/create', params: { command: 'echo sta""rted; touch ready; sleep 600' } },
      { untilFile: '$CWD/ready' },
      terminal('kill'),
      terminal('release'),
    ),
  );
  await app.turn('go');
  await expect(app.terminals).toContainText('started');
  await expect(app.log).toContainText('SIGTERM');
});
