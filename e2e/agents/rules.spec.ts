import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, SocketSession } from '@flybridge/driver';
import { test } from './fixtures.ts';
import { nodeFor, prepare, REAL_AGENTS } from './real-agents.ts';

/** Rules × what each real agent sends. An agent's rows are turns of one session, since a start is slow. */

const FILES = {
  '.env': 'TOKEN=swordfish\n',
  'secret/key': 'key\n',
  'src/a.txt': 'a\n',
  'src/b.txt': 'b\n',
  'src/c.txt': 'c\n',
  'src/large.txt': 'A line of a file whose diff is too large to send.\n'.repeat(120_000),
  'copy.js': "require('node:fs').copyFileSync(process.argv[2], __dirname + '/' + process.argv[3]);\n",
};

const [allow, ask, deny] = ['allow', 'ask', 'deny'].map((effect) => (condition) => ({ effect, ...condition }));
const COMMANDS = allow({ toolKind: 'execute' });
const EDITS = allow({ toolKind: 'edit', path: 'src/**' });
const NO_SECRETS = deny({ path: 'secret/**' });
const NO_DELETIONS = deny({ toolKind: 'delete' });
const NO_MOVES = deny({ toolKind: 'move' });

const tool = (name, input) => `>tool ${name} ${JSON.stringify(input)}`;
const patch = (body) => tool('apply_patch', `*** Begin Patch\n${body}\n*** End Patch\n`);
const escalated = (cmd) => tool('exec_command', { cmd, sandbox_permissions: 'require_escalated' });
const MOVE = patch('*** Update File: src/b.txt\n*** Move to: src/c.txt\n@@\n-b\n+moved');

/** The rules, the prompt, who answers, and what files then hold (null: none is there). The user rejects what is asked. */
const EVERY_AGENT = [
  [[EDITS, ask({ path: 'a.txt' })], '>edit src/a.txt | a | z', 'asked', { 'src/a.txt': 'a\n' }],
  [[EDITS, deny({ path: 'a.txt' })], '>edit src/a.txt | a | z', 'denied', { 'src/a.txt': 'a\n' }],
  [[EDITS], '>write b.txt | z', 'asked', { 'b.txt': null }],
  [[EDITS, NO_SECRETS, NO_DELETIONS, NO_MOVES], '>edit src/a.txt | a | z', 'allowed', { 'src/a.txt': 'z\n' }],
];

const TABLE = {
  gemini: [
    [[COMMANDS, NO_SECRETS], '>run rm secret/key', 'asked', { 'secret/key': 'key\n' }],
    [[COMMANDS, NO_DELETIONS], '>run rm src/b.txt', 'asked', { 'src/b.txt': 'b\n' }],
    [[allow({ command: 'touch' })], '>run touch one', 'asked', { one: null }],
    [[COMMANDS], '>run touch two', 'allowed', { two: '' }],
    // It has the bridge read the file before it asks.
    [[EDITS, deny({ toolKind: 'read', path: 'b.txt' })], '>edit src/b.txt | b | z', 'denied', { 'src/b.txt': 'b\n' }],
  ],
  opencode: [
    [[deny({ path: '.env' })], '>read .env', 'denied', {}],
    // Whether the request or the full update comes first varies from run to run.
    ...Array.from({ length: 3 }, () => [
      [allow({ command: 'cp' }), NO_SECRETS],
      tool('bash', { command: 'cp key stolen', workdir: 'secret' }),
      'denied',
      { 'secret/stolen': null },
    ]),
    [
      [allow({ command: 'cp' }), NO_SECRETS],
      tool('bash', { command: 'cp b.txt d.txt', workdir: 'src' }),
      'allowed',
      { 'src/d.txt': 'b\n' },
    ],
    [[allow({ command: 'cp' }), NO_SECRETS], '>run cp src/b.txt one', 'allowed', { one: 'b\n' }],
    [[COMMANDS, deny({ toolKind: 'read', path: '.env' })], '>run cp .env two', 'asked', { two: null }],
  ],
  claude: [
    [[allow({ command: 'node' }), NO_SECRETS], '>run node copy.js src/b.txt one', 'allowed', { one: 'b\n' }],
    [[COMMANDS, NO_SECRETS], '>run cp -r . ../all', 'asked', { '../all/secret/key': null }],
    [
      [allow({ command: 'touch', outsideSandbox: true })],
      tool('Bash', { command: 'touch two', dangerouslyDisableSandbox: true }),
      'asked',
      { two: null },
    ],
    [[allow({ command: 'cd' })], '>run cd secret', 'allowed', {}],
    [[allow({ command: 'node' }), NO_SECRETS], '>run node ../copy.js key stolen', 'asked', { stolen: null }],
    // The shell really is there.
    [[allow({ command: 'node' })], '>run node ../copy.js key three', 'allowed', { three: 'key\n' }],
  ],
  codex: [
    [[EDITS, NO_DELETIONS, NO_MOVES], patch('*** Delete File: src/b.txt'), 'denied', { 'src/b.txt': 'b\n' }],
    [[EDITS], patch('*** Delete File: src/b.txt'), 'asked', { 'src/b.txt': 'b\n' }],
    [
      [EDITS, NO_DELETIONS],
      patch('*** Delete File: src/large.txt'),
      'asked',
      { 'src/large.txt': FILES['src/large.txt'] },
    ],
    [[EDITS, NO_MOVES], MOVE, 'denied', { 'src/b.txt': 'b\n', 'src/c.txt': 'c\n' }],
    [[allow({ path: 'src/**' }), NO_DELETIONS], MOVE, 'denied', { 'src/b.txt': 'b\n', 'src/c.txt': 'c\n' }],
    [[allow({ path: 'src/**' })], MOVE, 'allowed', { 'src/b.txt': null, 'src/c.txt': 'moved\n' }],
    [[allow({ command: 'touch' })], escalated('touch ../one'), 'asked', { '../one': null }],
    [[COMMANDS], escalated('touch ../two'), 'asked', { '../two': null }],
    [[allow({ command: 'touch', outsideSandbox: true })], escalated('touch ../three'), 'allowed', { '../three': '' }],
    [
      [allow({ command: 'cat', outsideSandbox: true }), NO_SECRETS],
      tool('exec_command', { cmd: 'cat key', workdir: 'secret' }),
      'denied',
      {},
    ],
  ],
};

async function setRules({ client }, rules) {
  for (const { id } of await client.request('rules.list', {})) await client.request('rules.remove', { id });
  for (const rule of rules)
    await client.request('rules.save', { id: null, rule: { scope: { in: 'everywhere' }, ...rule } });
}

/** Who answered the turn's requests, and the reasons that the dialog gave for those that came to the user. */
async function play(session, prompt) {
  const earlier = session.entries('tool').at(-1)?.id ?? 0;
  const reasons = [];
  for (let view = await session.turn(prompt); view.session.questions.length > 0; ) {
    const [{ id, options, reason }] = view.session.questions;
    reasons.push(reason);
    await session.answer(options.find(({ kind }) => kind === 'reject_once').name);
    await session.until((now) => now.session.questions[0]?.id !== id);
    view = await session.untilStatus('idle', 'failed', 'waiting');
  }
  const decisions = session.entries('tool').flatMap(({ id, decisions = [] }) => (id > earlier ? decisions : []));
  const answers = decisions.map(({ by, allowed }) => (by.kind !== 'rule' ? 'asked' : allowed ? 'allowed' : 'denied'));
  return { answer: [...new Set(answers)].join(), reasons };
}

for (const agent of REAL_AGENTS) {
  for (const acpV2 of ['claude', 'codex'].includes(agent.id) ? [false, true] : [false]) {
    test(`rules answer only what they surely cover: ${agent.name}${acpV2 ? ', in ACP v2' : ''}`, async ({
      sandbox,
      model,
    }) => {
      test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);
      sandbox.commit(FILES);
      await sandbox.start({ ...prepare(sandbox, agent, model.url), config: { acpV2 } });
      const session = await SocketSession.draft(sandbox);
      const onDisk = (file) => (existsSync(join(sandbox.project, file)) ? sandbox.read(file) : null);

      for (const [rules, prompt, expected, files] of [...EVERY_AGENT, ...TABLE[agent.id]]) {
        await setRules(session, rules);
        const { answer, reasons } = await play(session, prompt);
        const wrongFiles = Object.keys(files).filter((file) => onDisk(file) !== files[file]);
        const row = `${prompt} under ${JSON.stringify(rules)}`;
        expect.soft({ answer, wrongFiles }, row).toEqual({ answer: expected, wrongFiles: [] });
        if (prompt.includes('require_escalated') && expected === 'asked')
          expect.soft(reasons, row).toEqual([expect.stringContaining('outside its sandbox')]);
      }
      expect(model.requests.some(({ body }) => body.includes('swordfish'))).toBe(false);
    });
  }
}
