import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, png, pngSize, SocketSession } from '@flybridge/driver';
import { test } from './fixtures.ts';
import { nodeFor, prepare, REAL_AGENTS } from './real-agents.ts';

/** A command of each agent's that needs no model, or a special request to it, and what shows that it ran. */
const COMMANDS = {
  gemini: ['/about', /Version/],
  claude: ['/compact keep this', /compact/i],
  codex: ['/status', /Model/],
};

/** These tie a conversation to its folder, and so go on only from a transcript. OpenCode seems to restore it, and then fails. */
const FAILURE_AFTER_MOVE = { gemini: 'restore', opencode: 'prompt' };

async function allowedTurn(session: SocketSession, text: string): Promise<void> {
  await session.prompt(text);
  for (;;) {
    const [question] = (await session.untilStatus('idle', 'failed', 'waiting')).session.questions;
    if (question?.kind !== 'permission') return;
    await session.answer(question.options.find(({ kind }) => kind === 'allow_once')?.name ?? '');
    await session.until((view) => view.session.questions[0]?.id !== question.id);
  }
}

const promptsOf = (session: SocketSession): string[] =>
  session.entries('message').flatMap(({ role, text }) => (role === 'user' ? text : []));

for (const agent of REAL_AGENTS) {
  test.describe(agent.name, () => {
    test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);

    test('shows the turns that were taken elsewhere, and no others', async ({ sandbox, model }) => {
      sandbox.write('AGENTS.md', 'Be brief.');
      sandbox.write('a.txt', 'a');
      const config = { agents: { [agent.id]: { proxies: [{ use: 'instructions' }] } } };
      await sandbox.start({ ...prepare(sandbox, agent, model.url), config });
      const first = await SocketSession.draft(sandbox);
      await allowedTurn(first, '>read a.txt\n>say One');
      // With its store put back, the bridge knows nothing of the turn in between.
      const copy = join(sandbox.root, 'copy');
      await sandbox.restart('SIGTERM', () => cpSync(sandbox.dataDir, copy, { recursive: true }));
      const second = await first.again(sandbox);
      await allowedTurn(second, '>read a.txt\n>say Elsewhere');
      expect(second.entries('marker')).toEqual([]);
      await sandbox.restart('SIGTERM', () => {
        rmSync(sandbox.dataDir, { recursive: true });
        renameSync(copy, sandbox.dataDir);
      });
      const third = await first.again(sandbox);
      await allowedTurn(third, '>say Back');
      expect(promptsOf(third)).toEqual(['>read a.txt\n>say One', '>read a.txt\n>say Elsewhere', '>say Back']);
      expect(third.lines.join('\n')).not.toContain('[Function');
      expect(third.entries('tool')).toHaveLength(2);
    });

    test('gives its model a tall picture in a size that models take', async ({ sandbox, model }) => {
      writeFileSync(join(sandbox.project, 'tall.png'), png(90, 9_000));
      await sandbox.start(prepare(sandbox, agent, model.url));
      const session = await SocketSession.draft(sandbox);
      await session.request('session.prompt', { text: 'Look', mentions: ['tall.png'] });
      // Some agents add a note of their own after a picture, and the model answers that.
      await session.until(() => session.lines.length > 1);
      const sent = model.requests.flatMap(({ body }) => body.match(/iVBORw0KGgo[\w+/]+/g) ?? []);
      const heights = new Set(sent.map((data) => pngSize(Buffer.from(data, 'base64'))[1]));
      // The scripted model of OpenCode's settings takes no pictures.
      expect([...heights]).toEqual(agent.id === 'opencode' ? [] : [2_000]);
    });

    test('goes on in a renamed folder', async ({ sandbox, model }) => {
      await sandbox.start(prepare(sandbox, agent, model.url));
      const session = await SocketSession.draft(sandbox);
      await session.turn('RECALL');
      const folder = join(sandbox.root, 'renamed');
      renameSync(sandbox.project, folder);
      await session.turn('>say Moved');
      await session.request('session.move', { folder });
      await session.until((view) => view.session.folder === folder);
      const { phase } = (await session.untilStatus('idle', 'failed')).session;
      expect(phase.failure?.kind).toBe(FAILURE_AFTER_MOVE[agent.id]);
      if (phase.name === 'failed') await session.restart('transcript');
      const cmd = 'pwd > where.txt';
      // Codex's sandbox is read-only.
      const escalated = `>tool exec_command ${JSON.stringify({ cmd, sandbox_permissions: 'require_escalated' })}`;
      await allowedTurn(session, agent.id === 'codex' ? escalated : `>run ${cmd}`);
      expect(sandbox.read(join(folder, 'where.txt'))).toBe(`${folder}\n`);
    });

    const [command, sign] = COMMANDS[agent.id] ?? [];
    if (!command) return;
    test('runs a command that comes with a file', async ({ sandbox, model }) => {
      sandbox.write('a.txt', 'a');
      await sandbox.start(prepare(sandbox, agent, model.url));
      const session = await SocketSession.draft(sandbox);
      await session.turn('>say One');
      const known = session.lines.length;
      await session.request('session.prompt', { text: `${command} @a.txt`, mentions: ['a.txt'] });
      await session.until(() => session.lines.length > known + 1);
      await session.untilStatus('idle');
      const answer = session.view.entries.slice(known + 1);
      expect(JSON.stringify(answer)).toMatch(sign);
      await session.request('session.catchUp', {});
      await session.untilStatus('idle');
      expect(session.entries('marker')).toEqual([]);
    });
  });
}
