import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { call, editing, newSandbox, SocketReview, SocketSession, startSession } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const TEN = Array.from({ length: 10 }, (_, at) => `line ${at + 1}\n`).join('');
const ten = (changed) => TEN.replace(/line (\d+)/g, (line, at) => changed[at] ?? line);
const setLines = (changed, path = 'a') =>
  editing(
    `sed -i '${Object.entries(changed)
      .map(([at, text]) => `${at}s/.*/${text}/`)
      .join(';')}' ${path}`,
    path,
  );
const pause = (name) => [{ say: `Until ${name}` }, { untilFile: `$ENV{HOME}/${name}` }];

async function start(on, files = { a: TEN }) {
  const sandbox = newSandbox();
  for (const [path, content] of Object.entries(files)) sandbox.write(path, content);
  const { session } = await startSession({ scenario: { on } }, sandbox);
  const paused = async (prompt, name, other = session) => {
    await other.prompt(prompt);
    await other.until(() => other.lines.some((line) => line.endsWith(`Until ${name}`)));
    return async () => {
      sandbox.write(`../${name}`);
      await other.untilStatus('idle');
    };
  };
  return { sandbox, session, paused, all: new SocketReview(session), turn: new SocketReview(session, 'turn') };
}

describe('the lists', () => {
  test('have added, deleted, renamed and binary files, for the session and for its last turn, through a restart', async () => {
    const { sandbox, session, all, turn } = await start(
      {
        one: editing('echo new > new; rm gone; printf "\\0\\1" > bin', 'new', 'gone', 'bin'),
        two: editing('mv a moved; echo 11 >> moved; echo more >> new', 'a', 'moved', 'new'),
      },
      { a: TEN, gone: 'x\ny\n' },
    );
    await session.turn('one');
    await session.turn('two');
    const whole = ['bin', 'gone +0 -2', 'a -> moved +1 -0', 'new +2 -0'];
    expect([await all.lines(), await turn.lines()]).toEqual([whole, ['a -> moved +1 -0', 'new +1 -0']]);
    expect(session.view.session.changes).toMatchObject({ files: 4, added: 3, removed: 2 });
    await sandbox.restart();
    const again = new SocketReview(await session.again(sandbox));
    expect(await again.lines()).toEqual(whole);
    await again.revert('moved');
    expect([sandbox.read('a'), existsSync(join(sandbox.project, 'moved'))]).toEqual([TEN, false]);
  });

  test('are live during a turn, and a file counts as named even if its call comes after the edit', async () => {
    const { session, paused, all } = await start({
      go: [
        { shell: 'echo x >> a' },
        ...pause('on'),
        call('late', { kind: 'edit', status: 'completed', locations: [{ path: '$CWD/a' }] }),
      ],
    });
    const finish = await paused('go', 'on');
    await session.until((view) => view.session.changes.files === 1);
    expect(await all.lines()).toEqual(['a +1 -0 unnamed']);
    await finish();
    expect(await all.lines()).toEqual(['a +1 -0']);
  });

  test('keep what a killed bridge had not seen, and ask about it', async () => {
    const { sandbox, session, paused } = await start({ go: pause('on') });
    await paused('go', 'on');
    await sandbox.restart('SIGKILL', () => sandbox.write('a', 'changed\n'));
    const review = new SocketReview(await session.again(sandbox));
    expect((await review.revert('a')).questions).toMatchObject([{ doubts: ['interrupted', 'unnamed'] }]);
  });
});

describe('keeping and reverting', () => {
  test('the agent is told once, with the next prompt that is no command, and not of what was undone', async () => {
    const { sandbox, session, all } = await start({ go: editing('echo x > a; echo x > b; echo x > c', 'a', 'b', 'c') });
    await session.turn('go');
    await all.revert('a');
    await all.revert('b');
    await all.undo((await all.revert('c')).step);
    for (const prompt of ['/compact', 'next', 'last']) await session.turn(prompt);
    const [, command, next, last] = sandbox.sent('session/prompt').map(({ params }) => params.prompt);
    expect([command.length, next.length, last.length]).toEqual([1, 2, 1]);
    expect(next[0].text.split('\n').slice(2, -3)).toEqual([
      '- "a": back as it was before your changes',
      '- "b": deleted',
    ]);
  });
});

test('of two sessions at once, each has the files that it named, and both are asked about the rest', async () => {
  const { sandbox, paused, all } = await start({
    first: [...pause('one'), ...editing('echo 1 > first; echo 1 >> both', 'first', 'both')],
    second: [
      ...editing('echo 2 > second; echo 2 >> both', 'second', 'both'),
      { shell: 'echo 2 > stray' },
      ...pause('two'),
    ],
  });
  const other = await SocketSession.draft(sandbox);
  const finishFirst = await paused('first', 'one');
  const finishSecond = await paused('second', 'two', other);
  await finishFirst();
  await finishSecond();
  const summary = async (review) =>
    (await review.files()).map(({ path, doubts }) => [path, doubts.includes('overlap')]);
  expect(await summary(all)).toEqual([
    ['both', true],
    ['first', false],
    ['stray', true],
  ]);
  expect(await summary(new SocketReview(other))).toEqual([
    ['both', true],
    ['second', false],
    ['stray', true],
  ]);
});

test('an edit that comes after the last call that named the file is in doubt', async () => {
  const { sandbox, session, all, paused } = await start({ go: [...setLines({ 1: 'A' }), ...pause('on')] });
  await paused('go', 'on');
  await session.until(({ session: { changes } }) => changes.files === 1);
  expect(await all.lines()).toEqual(['a +1 -1']);
  sandbox.write('a', ten({ 1: 'A', 9: 'mine' }));
  sandbox.write('../on');
  await session.untilStatus('idle');
  expect((await all.revert()).questions).toMatchObject([{ path: 'a', doubts: ['unnamed'] }]);
});

test('a file that is rewritten again and again during a turn is kept twice, and not each time', async () => {
  const steps = [2, 3, 4, 5].flatMap((lines) => [...editing(`seq ${lines} > a`, 'a'), ...pause(`on${lines}`)]);
  const { sandbox, session, all } = await start({ go: steps }, { a: '1\n' });
  await session.prompt('go');
  for (const lines of [2, 3, 4, 5]) {
    await session.until(({ session: { changes } }) => changes.added === lines - 1);
    sandbox.write(`../on${lines}`);
  }
  await session.untilStatus('idle');
  const kept = sandbox.shell('cd checkpoints/*; git rev-list --objects --all | grep -c " a$"', sandbox.dataDir);
  await all.revert();
  expect([kept, sandbox.read('a')]).toEqual(['2\n', '1\n']);
});

describe('rewinding', () => {
  const on = {
    one: setLines({ 1: 'A' }),
    two: [...setLines({ 5: 'B' }), ...editing('echo b > b', 'b')],
    three: setLines({ 5: 'C' }),
  };
  const promptOf = (session, text) => session.entries('message').find((entry) => entry.text === text).id;

  test('lists the files first, takes back kept changes too, spares the user’s, and can be undone', async () => {
    const { sandbox, session, all } = await start(on);
    await session.turn('one');
    await session.turn('two');
    await all.keep('b');
    sandbox.write('a', ten({ 1: 'A', 5: 'B', 9: 'mine' }));
    await session.turn('three');
    const entryId = promptOf(session, 'two');
    expect(await session.request('rewind.plan', { entryId })).toMatchObject({
      files: 2,
      listed: [{ path: 'a' }, { path: 'b', before: null }],
      canFork: false,
    });
    const { step } = await session.request('rewind.files', { entryId });
    expect([sandbox.shell('ls; cat a'), await all.lines()]).toEqual([`a\n${ten({ 1: 'A', 9: 'mine' })}`, ['a +1 -1']]);
    await all.undo(step);
    expect(sandbox.shell('ls; cat a')).toBe(`a\nb\n${ten({ 1: 'A', 5: 'C', 9: 'mine' })}`);
  });

  test('goes on in a new session that is given the transcript, and has the changes, and outlasts the old one', async () => {
    const { sandbox, session } = await start({ ...on, two: [...on.two, { say: 'Forget me' }] });
    await session.turn('one');
    await session.turn('two');
    const entryId = promptOf(session, 'two');
    await session.request('rewind.files', { entryId });
    const id = await session.request('rewind.branch', { entryId, agentId: session.view.session.agentId });
    expect(session.lines.at(-1)).toBe('Forget me');
    await session.request('session.delete', {});
    const next = await SocketSession.attach(sandbox, id);
    await next.turn('three');
    expect(next.lines).toEqual([
      'one',
      expect.stringContaining('sed'),
      expect.stringMatching(/can’t forget later turns.*transcript/),
      'three',
      expect.stringContaining('sed'),
    ]);
    const [transcript, ...rest] = sandbox
      .sent('session/prompt')
      .find(({ params }) => params.prompt.at(-1).text === 'three').params.prompt;
    expect([transcript.text.match(/one|two|Forget/g), rest.length]).toEqual([['one'], 1]);
    expect((await next.request('rewind.files', { entryId: promptOf(next, 'one') })).questions).toEqual([]);
    expect(sandbox.read('a')).toBe(TEN);
  });

  describe('with an agent that announces cursors', () => {
    const cursor = (fields) => ({ update: { sessionUpdate: 'cursor_update', cursorId: 'c2', ...fields } });
    const two = [
      { update: { sessionUpdate: 'user_message_chunk', messageId: 'm2', content: { type: 'text', text: 'two' } } },
      cursor({ anchor: { type: 'user_message', messageId: 'm2', position: 'before' }, capabilities: { fork: {} } }),
    ];
    async function rewound(steps, ...more) {
      const { sandbox, session } = await start({ two, ...steps });
      for (const prompt of ['one', 'two', ...more]) await session.turn(prompt);
      const entryId = promptOf(session, 'two');
      const { canFork } = await session.request('rewind.plan', { entryId });
      const id = await session.request('rewind.branch', { entryId, agentId: session.view.session.agentId });
      const next = await SocketSession.attach(sandbox, id);
      await next.turn('again');
      const last = sandbox.sent('session/prompt').find(({ params }) => params.prompt.at(-1).text === 'again').params;
      return { canFork, next, last, forks: sandbox.sent('session/fork').map(({ params }) => params.cursorId) };
    }

    test('forks the agent’s session, and sends no transcript', async () => {
      const { canFork, forks, last } = await rewound({ 'session/fork': [{ reply: { sessionId: 'forked' } }] });
      expect([canFork, forks, last.sessionId, last.prompt.length]).toEqual([true, ['c2'], 'forked', 1]);
    });

    test('falls back to the transcript, and says so, if the fork is refused', async () => {
      const { next, last } = await rewound({ 'session/fork': [{ error: { code: -32602, message: 'Too old' } }] });
      expect(next.lines).toContainEqual(expect.stringContaining('could not go back to that point'));
      expect(last.prompt[0].text).toContain('Echo: one');
    });

    test('does not use a cursor that has been taken back', async () => {
      const { canFork, forks, last } = await rewound({ three: [cursor({ capabilities: null })] }, 'three');
      expect([canFork, forks, last.prompt.length]).toEqual([false, [], 2]);
    });
  });

  test('hands a whole conversation to another agent', async () => {
    const sandbox = newSandbox();
    const agent = sandbox.scenarioAgent({});
    const { session } = await startSession({ agent: 'one', config: { agents: { one: agent, two: agent } } }, sandbox);
    await session.turn('hello');
    const next = await SocketSession.attach(
      sandbox,
      await session.request('rewind.branch', { entryId: null, agentId: 'two' }),
    );
    await next.turn('go on');
    expect([next.view.session.agentId, next.lines[2]]).toEqual(['two', expect.stringMatching(/^Handed over from one/)]);
    expect(JSON.stringify(sandbox.sent('session/prompt'))).toContain('## Agent\\n\\nEcho: hello');
    await expect(session.request('rewind.branch', { entryId: 2, agentId: 'two' })).rejects.toThrow(
      /not one of this session’s prompts/,
    );
  });
});
