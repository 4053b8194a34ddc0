import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editing, expect, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const lines = (count, changed = {}) =>
  Array.from({ length: count }, (_, at) => `${changed[at + 1] ?? `const v${at + 1} = ${at + 1};`}\n`).join('');
const THREE = { 3: 'first();', 20: 'second();', 38: 'third();' };
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==';
const WIDE = 'iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAIAAAB7QOjdAAAADUlEQVR4nGNgYPgPRAAFAgH/wSuWnwAAAABJRU5ErkJggg==';

/** The agent copies each file over the project's, in a call that names it. */
function writing(sandbox, files) {
  return Object.entries(files).flatMap(([path, content]) => {
    const copy = sandbox.write(join(sandbox.root, 'copies', String(Math.random())), content);
    return editing(`cp ${copy} '${path}'`, path);
  });
}

async function changed({ app, open, sandbox }, before, after, on = {}) {
  for (const [path, content] of Object.entries(before)) sandbox.write(path, content);
  await open({ scenario: { on: { go: writing(sandbox, after), ...on } } });
  await app.turn('go');
  await app.show('Changes');
}

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const hunks = (file) => file.getByRole('toolbar');

test('changes show while the turn runs, with counts, and a hunk, a file or all can be kept, reverted and undone', async ({
  app,
  open,
  sandbox,
}) => {
  sandbox.write('src/a.ts', lines(40).replaceAll('\n', '\r\n'));
  const crlf = (changes) => lines(40, changes).replaceAll('\n', '\r\n');
  await open({
    scenario: {
      on: {
        go: [
          ...writing(sandbox, { 'src/a.ts': crlf(THREE) }),
          { untilFile: '$ENV{HOME}/on' },
          ...writing(sandbox, { 'b.md': '# New\n', 'c.md': 'c\n' }),
        ],
      },
    },
  });
  await app.prompt('go');
  const a = app.changedFile('src/a.ts');
  await expect(app.diffs(a)).toContainText('second();');
  await app.button('Close the side panel').click();
  await app.page.getByRole('button', { name: '1 file changed +3 −3' }).click();
  await app.expectState('working');
  sandbox.write('../on');
  await app.expectState('idle');
  await expect(app.tab('Changes')).toHaveText('Changes 3');
  await expect(app.diffs(app.changedFile('b.md'))).toContainText('New');
  await expectAccessible(app.page);

  await press(hunks(a).nth(1), 'Revert hunk');
  await expect(hunks(a)).toHaveCount(2);
  expect(sandbox.read('src/a.ts')).toBe(crlf({ 3: 'first();', 38: 'third();' }));
  await press(hunks(a).first(), 'Keep hunk');
  await expect(hunks(a)).toHaveText([/line 38/]);
  await press(app.changedFile('b.md'), 'Keep file');
  await expect(app.changedFile('b.md')).toBeHidden();
  await app.button('Revert all').click();
  await expect(app.page.getByText('Nothing left to review')).toBeVisible();
  expect([sandbox.read('src/a.ts'), sandbox.shell('ls')]).toEqual([crlf({ 3: 'first();' }), 'b.md\nsrc\n']);

  await app.page.reload();
  await app.button('Undo an earlier step').click();
  await app.page.getByRole('menuitem', { name: /Reverted 2 files/ }).click();
  await expect(app.changedFile('c.md')).toBeVisible();
  expect([sandbox.read('src/a.ts'), sandbox.read('c.md')]).toEqual([crlf({ 3: 'first();', 38: 'third();' }), 'c\n']);
  await app.turn('next');
  await expect(app.log).toContainText('The agent is told what you reverted.');
  expect(sandbox.sent('session/prompt')[1].params.prompt[0].text).toContain('src/a.ts');
});

test('a double click reverts one file, and all can be folded', async ({ app, open, sandbox }) => {
  await changed({ app, open, sandbox }, {}, { a: 'a\n', b: 'b\n', c: 'c\n' });
  await expect(app.diffs(app.changedFile('c'))).toBeVisible();
  await app.button('Fold all').click();
  await expect(app.diffs(app.changedFile('c'))).toBeHidden();
  await press(app.changedFile('a'), 'Revert file');
  await expect(app.changedFile('a')).toBeHidden();
  await app.page.mouse.down({ clickCount: 2 });
  await app.page.mouse.up({ clickCount: 2 });
  await press(app.changedFile('c'), 'Keep file');
  await expect(app.changedFile('c')).toBeHidden();
  expect(sandbox.shell('ls')).toBe('b\nc\n');
});

test('a whole review can be done from the keyboard', async ({ app, open, sandbox }) => {
  await changed(
    { app, open, sandbox },
    { 'a.ts': lines(40), 'b.ts': 'old\n' },
    { 'a.ts': lines(40, THREE), 'b.ts': 'new\n' },
  );
  const { keyboard } = app.page;
  const a = app.changedFile('a.ts');
  await expect(hunks(a)).toHaveCount(3);
  await app.message.focus();
  await keyboard.press('ControlOrMeta+Alt+C');
  await expect(app.tab('Changes')).toBeFocused();
  for (const key of 'jjjk') await keyboard.press(key);
  await expect(hunks(a).first()).toBeFocused();
  for (const [key, next] of [
    ['y', 'line 20'],
    ['x', 'line 38'],
  ]) {
    await keyboard.press(key);
    await expect(hunks(a).filter({ hasText: next })).toBeFocused();
  }
  await keyboard.press('y');
  await expect(app.changedFile('b.ts').getByRole('button', { name: /b\.ts/ })).toBeFocused();
  await keyboard.press('x');
  await expect(app.page.getByText('Nothing left to review')).toBeVisible();
  expect([sandbox.read('a.ts'), sandbox.read('b.ts')]).toEqual([lines(40, { 3: 'first();', 38: 'third();' }), 'old\n']);
  await keyboard.press('u');
  await expect(app.changedFile('b.ts')).toBeVisible();
  expect(sandbox.read('b.ts')).toBe('new\n');
});

test('every kind of change is shown for what it is, for the session or the last turn, split or unified', async ({
  app,
  open,
  sandbox,
}) => {
  const more = [
    ...editing(
      'mv old.ts moved.ts; rm gone.txt; chmod +x run.sh; ln -s run.sh link',
      'old.ts',
      'moved.ts',
      'gone.txt',
      'run.sh',
      'link',
    ),
    ...writing(sandbox, {
      'logo.png': Buffer.from(WIDE, 'base64'),
      'data.bin': Buffer.from([0, 1, 2, 3]),
      'ends.txt': 'a\r\nb\r\n',
    }),
  ];
  const before = {
    'a.ts': lines(40),
    'old.ts': lines(5),
    'gone.txt': 'bye\n',
    'run.sh': 'true\n',
    'ends.txt': 'a\nb\n',
    'logo.png': Buffer.from(PIXEL, 'base64'),
    'data.bin': Buffer.from([0, 1]),
  };
  await changed({ app, open, sandbox }, before, { 'a.ts': lines(40, { 3: 'first();' }) }, { more });
  await app.button('Show split diffs').click();
  await expect(app.changedFile('a.ts').locator('.side-by-side .editor.original')).toContainText('const v3 = 3;');
  await app.turn('more');
  await app.button('Last turn').click();
  await expect(app.changedFile('a.ts')).toBeHidden();
  for (const [path, text] of [
    ['data.bin', 'It was a binary file of 2 B, and is now a binary file of 4 B.'],
    ['ends.txt', 'Line ends change from LF to CRLF.'],
    ['link', 'It is a link to run.sh.'],
    ['moved.ts', /← old\.ts.*It has only been renamed\./],
    ['run.sh', 'from 644 to 755: it can now be run'],
  ])
    await expect(app.changedFile(path)).toContainText(text);
  await expect(app.page.getByAltText('logo.png, before')).toHaveJSProperty('naturalWidth', 1);
  await expect(app.page.getByAltText('logo.png, after')).toHaveJSProperty('naturalWidth', 2);
  await app.changedFile('gone.txt').getByRole('button', { name: 'Deleted gone.txt' }).click();
  await expect(app.diffs(app.changedFile('gone.txt'))).toContainText('bye');
  await app.button('Revert all').click();
  await app.button('Session').click();
  await expect(app.tab('Changes')).toHaveText('Changes 1');
  expect(sandbox.shell('ls')).toBe('a.ts\ndata.bin\nends.txt\ngone.txt\nlogo.png\nold.ts\nrun.sh\n');
  expect(readFileSync(join(sandbox.project, 'logo.png'), 'base64')).toBe(PIXEL);
});

test('a revert asks where the user’s own edits are at stake, and shows what each answer would write', async ({
  app,
  open,
  sandbox,
}) => {
  const more = [{ shell: 'echo x > stray.txt' }];
  await changed(
    { app, open, sandbox },
    { 'a.ts': lines(40), 'b.ts': 'old\n' },
    { 'a.ts': lines(40, { 3: 'first();' }), 'b.ts': 'new\n' },
    { more },
  );
  await app.turn('more');
  await expect(app.changedFile('stray.txt')).toContainText('No tool call accounts for a change to this file.');
  await press(app.changedFile('stray.txt'), 'Revert file');
  const dialog = app.page.getByRole('dialog');
  await expect(dialog).toContainText('may not be the agent’s work');
  await press(dialog, 'Cancel');
  expect(existsSync(join(sandbox.project, 'stray.txt'))).toBe(true);
  await press(app.changedFile('stray.txt'), 'Keep file');
  await expect(app.changedFile('stray.txt')).toBeHidden();

  sandbox.write('a.ts', lines(40, { 3: 'first();', 30: 'mine();' }));
  sandbox.write('b.ts', 'mine\n');
  await app.button('Revert all').click();
  await expect(dialog).toContainText('Conflicts in 2 files');
  await expect(dialog.getByRole('radio', { name: 'Revert, and keep the later edits' })).toBeChecked();
  await press(dialog, 'Revert');
  await expect(dialog.getByRole('alert')).toHaveText('Choose what to do with b.ts.');
  const b = dialog.getByRole('group', { name: 'b.ts' });
  await expect(b.getByRole('radio').first()).toBeFocused();
  expect(sandbox.read('b.ts')).toBe('mine\n');
  await expect(app.diffs(b)).toContainText('mine');
  await expectAccessible(app.page);
  await b.getByRole('radio', { name: 'Overwrite the later edits' }).check();
  await press(dialog, 'Revert');
  await expect(app.page.getByText('Nothing left to review')).toBeVisible();
  expect([sandbox.read('a.ts'), sandbox.read('b.ts')]).toEqual([lines(40, { 30: 'mine();' }), 'old\n']);
  await app.button('Undo').click();
  await expect.poll(() => sandbox.read('b.ts')).toBe('mine\n');
});

test('a file whose earlier state is unknown says so, and can’t be reverted', async ({ app, open, sandbox }) => {
  await changed({ app, open, sandbox }, { 'big.log': Buffer.alloc(17 * 1024 * 1024) }, { 'big.log': 'short\n' });
  const file = app.changedFile('big.log');
  await expect(file).toContainText('Its earlier state is unknown, since it was too large');
  await expect(file.getByRole('button', { name: 'Revert file' })).toBeDisabled();
  await app.button('Revert all').click();
  await expect(app.alert).toContainText('big.log');
  expect(sandbox.read('big.log')).toBe('short\n');
});

test('comments on lines and ranges of several files survive a reload, and go as one prompt', async ({
  app,
  open,
  sandbox,
}) => {
  await changed(
    { app, open, sandbox },
    { 'a.ts': lines(40) },
    { 'a.ts': lines(40, { 3: 'first();', 20: 'second();' }), 'b.md': 'one\n```\nthree\n' },
  );
  const number = (path, line) =>
    app.changedFile(path).locator('.editor.modified .line-numbers').getByText(String(line), { exact: true });
  const write = async (place, text) => {
    await expect(app.page.getByRole('textbox', { name: `Comment on ${place}`, exact: true })).toBeFocused();
    await app.page.keyboard.type(text);
    await app.page.keyboard.press('Enter');
  };
  await number('a.ts', 2).dragTo(number('a.ts', 4));
  await write('lines 2–4', 'Why x, y or u?');
  await press(hunks(app.changedFile('a.ts')).nth(1), 'Comment on hunk');
  await write('line 20', 'Rename it');
  await number('b.md', 1).click();
  await write('line 1', '');
  await number('b.md', 2).click();
  await write('line 2', 'Close the fence');
  await app.page.reload();
  await expect(app.page.getByRole('textbox', { name: 'Comment on line 20' })).toHaveValue('Rename it');
  await app.message.fill('Please mend these.');
  await app.button('Send 3 comments').click();
  await expect
    .poll(() => sandbox.prompts()[1])
    .toBe(
      [
        'Please mend these.',
        'a.ts:2-4\n```\nconst v2 = 2;\nfirst();\nconst v4 = 4;\n```\nWhy x, y or u?',
        'a.ts:20\n```\nsecond();\n```\nRename it',
        'b.md:2\n````\n```\n````\nClose the fence',
      ].join('\n\n'),
    );
  await expect(app.page.getByRole('textbox', { name: /^Comment on/ })).toHaveCount(0);
});

test('a comment is sent with the lines at which its code is by then', async ({ app, open, sandbox }) => {
  const after = lines(40, { 3: 'a();\nb();\nc();\nd();', 28: 'second();', 38: 'third();' });
  await changed({ app, open, sandbox }, { 'a.ts': lines(40) }, { 'a.ts': after });
  const a = app.changedFile('a.ts');
  for (const [hunk, line] of [
    [1, 31],
    [2, 41],
  ]) {
    await press(hunks(a).nth(hunk), 'Comment on hunk');
    await app.page.getByRole('textbox', { name: `Comment on line ${line}` }).fill('Why?');
    await app.page.keyboard.press('Enter');
  }
  await press(hunks(a).last(), 'Revert hunk');
  await expect(hunks(a)).toHaveCount(2);
  await press(hunks(a).first(), 'Revert hunk');
  await expect(hunks(a)).toHaveCount(1);
  await app.button('Send 2 comments').click();
  await expect
    .poll(() =>
      sandbox
        .sent('session/prompt')[1]
        ?.params.prompt.at(-1)
        .text.match(/^a\.ts.*/gm),
    )
    .toEqual(['a.ts:28', 'a.ts (the file on disk does not have these lines)']);
});

test('the menu of steps tells hunks apart, and an undo can be redone', async ({ app, open, sandbox }) => {
  await changed({ app, open, sandbox }, { 'a.ts': lines(40) }, { 'a.ts': lines(40, THREE) });
  const a = app.changedFile('a.ts');
  for (const left of [2, 1]) {
    await press(hunks(a).first(), 'Revert hunk');
    await expect(hunks(a)).toHaveCount(left);
  }
  await app.button('Undo an earlier step').click();
  await expect(app.page.getByRole('menuitem')).toHaveText([/line 20: second\(\);/, /line 3: first\(\);/]);
  await app.page.getByRole('menuitem').last().click();
  await expect(hunks(a)).toHaveCount(2);
  await expect(app.page.getByText('Undone: Reverted a hunk of a.ts')).toBeVisible();
  expect(sandbox.read('a.ts')).toBe(lines(40, { ...THREE, 20: undefined }));
  await app.button('Redo').click();
  await expect(hunks(a)).toHaveCount(1);
  expect(sandbox.read('a.ts')).toBe(lines(40, { 38: 'third();' }));
});

test('the tab says when git keeps it waiting', async ({ app, open, sandbox }) => {
  const git = `#!/bin/sh\nwhile [ -e ${sandbox.home}/hang ]; do sleep 0.1; done\nexec /usr/bin/git "$@"\n`;
  sandbox.write('../bin/git', git, 0o755);
  const env = { PATH: `${sandbox.home}/bin:/usr/bin:/bin` };
  await open({ scenario: { on: { go: writing(sandbox, { a: 'a\n' }) } }, env });
  await app.turn('go');
  await app.show('Changes');
  await expect(app.diffs(app.changedFile('a'))).toBeVisible();
  sandbox.write('../hang');
  await press(app.changedFile('a'), 'Revert file');
  const notice = app.page.getByText('Waiting for git in this folder…');
  await expect(notice).toBeVisible();
  sandbox.shell('rm ../hang');
  await expect(notice).toBeHidden();
  expect(sandbox.shell('ls')).toBe('');
});

test('a diff of thousands of lines draws only those near the reader, with each bar at its hunk', async ({
  app,
  open,
  sandbox,
}) => {
  const every = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [10 * at + 5, `changed${10 * at + 5}();`]));
  await changed({ app, open, sandbox }, { 'a.ts': lines(3000) }, { 'a.ts': lines(3000, every) });
  const a = app.changedFile('a.ts');
  await expect(hunks(a).first()).toBeVisible();
  const last = a.locator('.editor.modified .view-lines > .view-line').getByText('changed2995');
  await expect(async () => {
    await app.page
      .getByRole('region', { name: 'Changed files' })
      .evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect(last).toBeInViewport({ timeout: 500 });
  }).toPass();
  expect(await a.locator('.view-line').count()).toBeLessThan(600);
  const bar = await hunks(a).filter({ hasText: 'line 2995' }).boundingBox();
  // Between the two stands the one line that was removed.
  expect(Math.round(((await last.boundingBox()).y - bar.y - bar.height) / 20)).toBe(1);
  await press(hunks(a).filter({ hasText: 'line 2995' }), 'Revert hunk');
  await expect.poll(() => sandbox.read('a.ts')).toBe(lines(3000, { ...every, 2995: undefined }));
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, colorScheme: 'dark' });

  test('a line can be commented on and a hunk reverted by touch', async ({ app, open, sandbox }) => {
    await changed({ app, open, sandbox }, { 'src/cart.ts': lines(40) }, { 'src/cart.ts': lines(40, THREE) });
    const file = app.changedFile('src/cart.ts');
    await hunks(file).nth(1).getByRole('button', { name: 'Revert hunk' }).tap();
    await expect(hunks(file)).toHaveCount(2);
    const { x, y } = await file.locator('.editor.modified .line-numbers').getByText('4', { exact: true }).boundingBox();
    await app.page.touchscreen.tap(x + 8, y + 8);
    await app.page.getByRole('textbox', { name: 'Comment on line 4' }).fill('Here too');
    await app.button('Send 1 comment').tap();
    await expect(app.log).toContainText('src/cart.ts:4');
  });
});
