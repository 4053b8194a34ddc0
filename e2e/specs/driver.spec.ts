import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ask, call, editing, programs, runCommand, Sandbox } from '@flybridge/driver';
import { test as base, expect, FlybridgePage, startBridge } from '@flybridge/driver/public';

/** The public driver, as a user has it. Only the agent is ours. */

const test = base.extend({
  scenario: [{}, { option: true }],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  outside: async ({}, use) => {
    const outside = new Sandbox();
    await use(outside);
    await outside.close();
  },
  bridgeOptions: ({ scenario, outside }, use) => {
    const file = outside.write(`it's "a" scenario.json`, JSON.stringify(scenario));
    const files = { 'a.txt': 'one\ntwo\nthree\n', 'src/b.txt': 'b\n' };
    return use({ agent: [process.execPath, programs.scenarioAgent, file], files, git: true });
  },
});

const diff = (oldText, newText) => [{ type: 'diff', path: '$CWD/a.txt', oldText, newText }];

test.describe('turns', () => {
  test.use({
    scenario: {
      on: {
        slow: [{ untilFile: '$CWD/go' }, { say: 'At last' }],
        twice: [ask({ toolCallId: '1', title: 'First' }), ask({ toolCallId: '2', title: 'Second' }), { say: 'Both' }],
        refuse: [{ reply: { stopReason: 'refusal' } }],
        fail: [{ error: { code: -32603, message: 'Out of credit' } }],
      },
    },
  });

  test('a wait never takes the previous turn or request for this one', async ({ app, bridge }) => {
    await app.turn('see @a.txt');
    await expect(app.log).toContainText('Echo: see @a.txt');
    await app.prompt('slow');
    await expect(app.waitForTurn({ timeout: 300 })).rejects.toThrow('The turn has not ended');
    bridge.write('go', '');
    expect(await app.waitForTurn()).toBe('idle');
    expect(await app.log.innerText()).toContain('At last');

    await app.prompt('twice');
    for (const title of ['First', 'Second']) {
      expect(await app.waitForTurn()).toBe('waiting');
      await expect(app.permission).toContainText(title);
      await app.answer('Allow');
    }
    expect(await app.waitForTurn()).toBe('idle');
  });

  test('a turn that fails, or asks what the script has no answer to, says why', async ({ app }) => {
    await expect(app.turn('twice')).rejects.toThrow('Give turn() an `answer`: "Allow", "Reject".');
    await expect(app.answer('Yes')).rejects.toThrow('no option Yes, only "Allow", "Reject".');
    await app.answer(/^Rej/);
    await app.answer('Allow');
    await app.waitForTurn();
    await app.turn('twice', { answer: 'Allow' });
    await expect(app.turn(' ')).rejects.toThrow('An empty prompt is not sent.');
    await expect(app.turn('refuse')).rejects.toThrow('The turn ended early. The agent refused');
    await expect(app.turn('fail')).rejects.toThrow(/The turn failed.*Out of credit/s);
    await expect(app.answer('Allow')).rejects.toThrow('Out of credit');
  });
});

test.describe('reading and reviewing', () => {
  test.use({
    scenario: {
      on: {
        go: [
          ...editing(
            "printf 'one\\n  2\\nthree\\nfour\\n' > a.txt; echo B > src/b.txt; echo c > c.txt",
            'a.txt',
            'src/b.txt',
            'c.txt',
          ),
          ...runCommand({ command: 'seq 100' }),
          call('shown', { kind: 'edit', status: 'completed', content: diff('a\nb\nc\nd\n', 'a\nB 1\nB 2\nd\n') }),
        ],
      },
    },
  });

  test('diffs and terminals are read, and files listed, kept and reverted', async ({ app, bridge }) => {
    expect(await app.changes()).toEqual([]);
    await app.turn('go');
    expect(await app.readDiff()).toEqual({ removed: ['b', 'c'], added: ['B 1', 'B 2'] });
    await expect
      .poll(async () => (await app.readTerminal()).trim())
      .toBe(Array.from({ length: 100 }, (_, at) => at + 1).join('\n'));
    expect((await app.changes()).sort()).toEqual(['a.txt', 'c.txt', 'src/b.txt']);
    expect(await app.readDiff(app.changedFile('a.txt'))).toEqual({ removed: ['two'], added: ['  2', 'four'] });
    expect(await app.readDiff(app.changedFile('c.txt'))).toEqual({ removed: [], added: ['c'] });

    await app.keep('src/b.txt');
    await app.revert('a.txt');
    expect([bridge.read('a.txt'), bridge.read('src/b.txt')]).toEqual(['one\ntwo\nthree\n', 'B\n']);
    await expect(app.keep('a.txt')).rejects.toThrow('a.txt is not among the changed files: c.txt.');
    bridge.write('c.txt', 'mine\n');
    await expect(app.revert('c.txt')).rejects.toThrow('"Revert file" has not gone through for c.txt.');
    expect(bridge.read('c.txt')).toBe('mine\n');
  });

  test('on a narrow screen, a prompt gets past the sheet with the changes', async ({ app, page }) => {
    await page.setViewportSize({ width: 390, height: 800 });
    expect(await app.changes()).toEqual([]);
    await app.turn('hello');
    await expect(app.log).toContainText('Echo: hello');
  });
});

test('a script gets a copy of its folder, its config and its environment, and leaves nothing', async ({
  page,
  outside,
}) => {
  outside.commit({ 'kept.txt': 'kept', 'replaced.txt': 'old' });
  const agent = outside.scenarioAgent({ on: { go: [{ say: 'home=$ENV{HOME} key=$ENV{KEY}.' }] } });
  const options = { agent: 'mine', config: { agents: { mine: agent } }, env: { KEY: 'secret' } };
  for (const scratchHome of [false, true]) {
    const seed = { folder: outside.project, files: { 'replaced.txt': 'new' }, git: scratchHome };
    const bridge = await startBridge({ ...options, ...seed, scratchHome });
    try {
      expect([bridge.read('kept.txt'), bridge.read('replaced.txt')]).toEqual(['kept', 'new']);
      const { stdout } = spawnSync('git', ['ls-tree', '--name-only', 'HEAD'], { cwd: bridge.project });
      expect(String(stdout)).toBe(scratchHome ? 'kept.txt\nreplaced.txt\n' : '');
      const app = new FlybridgePage(page);
      await app.open(bridge.link);
      await app.turn('go');
      await expect(app.log).toContainText(`home=${scratchHome ? join(bridge.project, '..') : homedir()} key=secret.`);
    } finally {
      await bridge.close();
    }
    expect(existsSync(bridge.project)).toBe(false);
  }
  expect(outside.read('replaced.txt')).toBe('old');
});

for (const [what, agent, reason] of [
  ['is unknown', 'no-such-agent', /did not start.*no-such-agent/s],
  ['crashes', [process.execPath, '--eval', 'console.error("No key"); process.exit(3)'], /code 3.*No key/s],
]) {
  test(`an agent that ${what} fails the opening with the page's reason`, async ({ page }) => {
    const bridge = await startBridge({ agent });
    await expect(new FlybridgePage(page).open(bridge.link).finally(bridge.close)).rejects.toThrow(reason);
  });
}

test('options that can’t work are refused with the reason', async () => {
  await expect(startBridge({ args: ['--no-such-flag'] })).rejects.toThrow("unknown option '--no-such-flag'");
  await expect(startBridge({ agnet: 'mine' })).rejects.toThrow('There is no option `agnet`');
  await expect(startBridge({ git: true })).rejects.toThrow('need an `agent`');
  await expect(startBridge({ agent: 'mine', folder: 'no-such-folder' })).rejects.toThrow(
    /There is no folder .*no-such-folder/,
  );
  await expect(startBridge({ agent: 'demo', replay: 'a.jsonl' })).rejects.toThrow('either `agent` or `replay`');
});

test('no file is written through a link that leads out of the project', async ({ outside }) => {
  const own = outside.write('../own/.env', 'mine');
  outside.shell('ln -s "$HOME/own/.env" .env && ln -s "$HOME/own" linked');
  const bridge = await startBridge({ agent: 'mine', folder: outside.project, files: { '.env': 'test' } });
  try {
    expect(bridge.read('.env')).toBe('test');
    for (const path of ['linked/.env', 'linked/new/a', '../a', own])
      expect(() => bridge.write(path, 'test')).toThrow('leads out of the scratch project');
  } finally {
    await bridge.close();
  }
  expect(outside.shell('cd ../own && ls -A && cat .env')).toBe('.env\nmine');
});

test('a trace is played in place of an agent', async ({ page, outside }) => {
  const update = { sessionUpdate: 'agent_message_chunk', content: { type: 'text', text: 'From the past' } };
  const line = { t: 0, from: 'agent', msg: { method: 'session/update', params: { sessionId: 's', update } } };
  const bridge = await startBridge({ replay: outside.write('trace.jsonl', JSON.stringify(line)) });
  try {
    const app = new FlybridgePage(page);
    await app.open(bridge.link);
    await expect(app.prompt('Hello')).rejects.toThrow('does not apply to a replay');
    await app.waitForReplay();
    await expect(app.log).toContainText('From the past');
  } finally {
    await bridge.close();
  }
});
