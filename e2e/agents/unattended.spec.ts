import { join } from 'node:path';
import { expect, SocketClient, SocketSession } from '@flybridge/driver';
import { GREETING, test } from './fixtures.ts';
import { ALL_AGENTS, INSTALLED_FOLDER, nodeFor, prepare } from './real-agents.ts';

/** The command line, from an installed tarball. */

const command = [process.execPath, join(INSTALLED_FOLDER, 'node_modules/.bin/flybridge')];

for (const agent of ALL_AGENTS.filter(({ id }) => id === 'claude' || id === 'codex')) {
  test.describe(agent.name, () => {
    test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);

    async function begin(sandbox, model) {
      sandbox.commit({ 'greeting.txt': GREETING });
      const prepared = prepare(sandbox, agent, model.url);
      // Codex's sandbox is otherwise read-only.
      const options = { ...prepared, command, env: { ...prepared.env, INITIAL_AGENT_MODE: 'workspace-write' } };
      await sandbox.startInBackground(options);
      const client = await SocketClient.connect(sandbox.link);
      const rule = { effect: 'allow', scope: { in: 'project', folder: sandbox.project }, toolKind: 'edit' };
      await client.request('rules.save', { id: null, rule });
      client.socket.close();
      return options;
    }

    test('completes run --worktree --until, and goes on after a restart with what it knew', async ({
      sandbox,
      model,
    }) => {
      const options = await begin(sandbox, model);
      const cli = (...args) => sandbox.command(args, options);
      await cli('stop');
      // The scripted model does what the check's output tells it.
      sandbox.write(
        'check.sh',
        'grep -q goodbye greeting.txt || { echo ">read greeting.txt\n>edit greeting.txt | hello | goodbye\n>say Fixed"; exit 1; }',
      );
      const run = await cli(
        'run',
        '--port',
        '0',
        '--agent',
        agent.id,
        '--worktree',
        '--until',
        'sh check.sh',
        '--json',
        '>say Looks fine',
      );
      expect(run).toMatchObject({ status: 0 });
      const { sessionId, folder, ...result } = JSON.parse(run.stdout);
      expect(result).toMatchObject({ check: 'passed', rounds: 2, text: 'Fixed', changedFiles: ['greeting.txt'] });
      expect([sandbox.read(join(folder, 'greeting.txt')), sandbox.read('greeting.txt')]).toEqual([
        GREETING.replace('hello', 'goodbye'),
        GREETING,
      ]);
      await expect.poll(() => sandbox.liveProcesses()).toEqual([]);

      await sandbox.startInBackground(options);
      const slow = sandbox.run(
        ['run', '--session', sessionId, '--until', `until [ -e ${sandbox.home}/go ]; do sleep 0.2; done`, '>say Slow'],
        options,
      );
      await expect.poll(() => slow.stderr, { timeout: 60_000 }).toContain('Check 1 of 5');
      const restart = sandbox.run(['restart'], options);
      await expect.poll(() => restart.stderr, { timeout: 60_000 }).toContain('Waiting for');
      const next = cli('run', '--session', sessionId, 'RECALL');
      sandbox.write('../go');
      expect([await slow.exited, slow.stdout, await restart.exited]).toEqual([0, 'Slow\n', 0]);
      expect(await next).toMatchObject({ status: 0, stdout: 'User messages: 4\n' });
    });

    if (agent.id === 'codex')
      test('pauses a goal for a restart, and pursues it afterwards', async ({ sandbox, model }) => {
        const options = await begin(sandbox, model);
        const session = await SocketSession.draft(sandbox);
        const ownTurns = ({ lines }) => lines.filter((line) => line === 'The agent went on by itself.').length;
        await session.turn('>say Working on it');
        await session.prompt('/goal All tests pass');
        await session.until(() => ownTurns(session) > 1);
        expect(await sandbox.command(['restart'], options)).toMatchObject({ status: 0 });
        const again = await session.again(sandbox);
        const since = () => ({ lines: again.lines.slice(again.lines.indexOf('/goal resume')) });
        await again.until(() => again.lines.includes('/goal resume') && ownTurns(since()) > 1);
        expect(again.lines.filter((line) => /Stopped|before the agent finished/.test(line))).toEqual([]);
      });
  });
}
