import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { editing, newSandbox, programs, SocketReview, SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function start(prepare, go, options = () => ({})) {
  const sandbox = newSandbox();
  prepare(sandbox);
  const { session } = await startSession({ scenario: { on: { go } }, ...options(sandbox) }, sandbox);
  return { sandbox, session, review: new SocketReview(session) };
}

const listing = (sandbox) =>
  sandbox.shell(
    "find . -name .git -prune -o -printf '%p %y %m %l\\n' | sort; find . -name .git -prune -o -type f -exec md5sum {} + | sort",
  );

test('bytes, modes and links come back exactly, whatever the attributes say, and the repository is not touched', async () => {
  const { sandbox, session, review } = await start((box) => {
    box.commit({
      'crlf.txt': 'a\n',
      'id.c': '$Id$\n',
      'up.dat': 'lower\n',
      '.gitattributes': '*.txt text eol=lf\n*.c ident\n*.dat filter=up\n',
    });
    box.shell(
      'git config filter.up.clean "tr a-z A-Z"; git config core.autocrlf true; echo stashed > id.c; git stash -q',
    );
    box.shell(
      'printf "a\\r\\nb\\n" > crlf.txt; echo \'$Id: 1 $\' > id.c; git add crlf.txt; ln -s crlf.txt link; echo k > key; chmod 600 key; echo x > run; chmod 750 run',
    );
  }, editing(
    'for f in crlf.txt id.c up.dat; do echo new > $f; done; rm link key; echo file > link; chmod 644 run; mkdir -p made/deep; ln -s /nowhere made/deep/l',
  ));
  const repository = () => sandbox.shell('find .git -type f -exec md5sum {} + | sort');
  const before = [listing(sandbox), repository()];
  await session.turn('go');
  expect((await review.files()).map(({ path }) => path)).toEqual([
    'crlf.txt',
    'id.c',
    'key',
    'link',
    'made/deep/l',
    'run',
    'up.dat',
  ]);
  await review.revert(undefined, undefined, 'exact');
  expect([listing(sandbox), repository()]).toEqual(before);
});

test('submodules, nested repositories and small ignored files are covered, and ignored folders are not', async () => {
  const edits = ['.env', 'sub/a', 'sub/new', 'nested/b', 'nested/new', 'nested/out/x', 'dist/x', 'node_modules/x/y'];
  const { sandbox, session, review } = await start(
    (box) => {
      box.commit({ '.gitignore': '.env\ndist/\n', '.env': 'KEY=1\n', 'dist/x': 'built\n', '../lib/a': 'a\n' });
      box.shell(
        'cd ../lib && git init -q && git add a && git commit -qm a && cd ../project && git -c protocol.file.allow=always submodule add -q ../lib sub',
      );
      box.shell(
        'git init -q nested; echo b > nested/b; echo out/ > nested/.gitignore; mkdir -p nested/out node_modules/x',
      );
    },
    [{ shell: edits.map((path) => `echo more >> ${path}`).join('; ') }],
  );
  await session.turn('go');
  expect((await review.files()).map(({ path }) => path)).toEqual([
    '.env',
    'nested/b',
    'nested/new',
    'sub/a',
    'sub/new',
  ]);
  await review.revert(undefined, undefined, 'exact');
  expect(sandbox.shell('cat .env sub/a nested/b; ls sub nested')).toBe('KEY=1\na\nb\nnested:\nb\nout\n\nsub:\na\n');
});

test('what was ignored or too large has an unknown earlier state, and no revert deletes it', async () => {
  const { sandbox, session, review } = await start(
    (box) => {
      box.commit({ '.gitignore': 'dist/\nlogs/\n*.db\n', 'dist/x': 'built\n', 'logs/old': 'precious\n' });
      box.shell('truncate -s 17M big.bin; truncate -s 2M app.db');
    },
    editing(
      'echo edited > dist/x; echo small > big.bin; echo small > app.db; printf "dist/\\n" > .gitignore',
      'dist/x',
      'big.bin',
      'app.db',
      '.gitignore',
      'logs/old',
    ),
  );
  await session.turn('go');
  expect(await review.lines()).toEqual([
    '.gitignore +0 -2',
    'app.db (large)',
    'big.bin (large)',
    'dist/x (ignored)',
    'logs/old (ignored)',
  ]);
  expect((await review.revert()).unknown.sort()).toEqual(['app.db', 'big.bin', 'dist/x', 'logs/old']);
  expect(sandbox.shell('cat dist/x big.bin logs/old .gitignore')).toBe('edited\nsmall\nprecious\ndist/\nlogs/\n*.db\n');
});

test('a prompt does not wait for a slow scan, and what that scan came too late for is never deleted', async () => {
  const { sandbox, session, review } = await start(
    (box) => {
      box.write('old', 'old\n');
      box.write('later', 'later\n');
      box.write(
        '../bin/git',
        `#!/bin/sh\nuntil [ -e ${box.home}/scan ]; do sleep 0.05; done\nexec /usr/bin/git "$@"\n`,
        0o755,
      );
    },
    [
      ...editing('echo changed > old; echo new > new', 'old', 'new'),
      { say: 'Edited' },
      { untilFile: '$ENV{HOME}/on' },
      ...editing('echo changed > later', 'later'),
    ],
    (box) => ({ env: { PATH: `${box.home}/bin:/usr/bin:/bin` } }),
  );
  await session.prompt('go');
  await session.until(() => session.lines.includes('Edited'));
  sandbox.write('../scan');
  await session.until((view) => view.session.changes.files === 2);
  sandbox.write('../on');
  await session.untilStatus('idle');
  expect(await review.lines()).toEqual(['later +1 -1', 'new (late)', 'old (late)']);
  await review.revert();
  expect(sandbox.shell('cat later new old')).toBe('later\nnew\nchanged\n');
});

test('without git the session says so, and goes on', async () => {
  const sandbox = newSandbox();
  // The bridge adds the folder of its Node to the PATH.
  const node = join(sandbox.home, 'bin/node');
  cpSync(process.execPath, node);
  const env = { PATH: sandbox.home, LD_LIBRARY_PATH: join(process.execPath, '../../lib') };
  const { session } = await startSession({ scenario: {}, env, command: [node, programs.flybridge] }, sandbox);
  await session.turn('hello');
  expect(session.lines).toEqual(['hello', 'Echo: hello']);
  expect(session.view.session.changes.problem).toMatch(/Git is not installed/);
});

test('a home folder is not copied', async () => {
  const { sandbox } = await startSession({ scenario: {} });
  const session = await SocketSession.draft(sandbox, undefined, sandbox.home);
  expect((await session.turn('hello')).session.changes.problem).toMatch(/not followed in your home folder/);
});

test('checkpoints go with the last session that needs them', async () => {
  const { sandbox, session } = await start((box) => box.write('a', 'the first text\n'), editing('echo $$ > a', 'a'));
  const stores = join(sandbox.dataDir, 'checkpoints');
  const has = ({ oid }) => sandbox.shell(`git --git-dir ${stores}/* cat-file -t ${oid} || true`) !== '';
  await session.turn('go');
  const [{ before: first }] = await new SocketReview(session).files();
  const second = await SocketSession.draft(sandbox);
  await second.turn('go');
  const [{ before }] = await new SocketReview(second).files();
  expect(has(first)).toBe(true);
  await session.request('session.delete', {});
  await expect.poll(() => has(first)).toBe(false);
  expect(has(before)).toBe(true);
  await second.request('session.delete', {});
  expect(readdirSync(stores)).toEqual([]);
});
