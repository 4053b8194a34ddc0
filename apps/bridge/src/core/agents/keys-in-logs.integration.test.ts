import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fetchSignedIn, newSandbox, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

/** Every key here has "hush" in it, and nothing else has. */
const mcpServers = {
  flag: { command: 'true', args: ['--verbose', '--api-key', 'hush-flag-key', '--token=hush-joined', '--pass', 'hush'] },
  database: { command: 'true', args: ['postgres://me:hush@db/shop'], env: { DB_PASSWORD: 'hush-variable' } },
  remote: { url: 'https://mcp.example/v1?api_key=hush-query&region=eu', headers: { 'X-Key': 'hush-header' } },
  off: { command: ['true', '--api-key', 'hush-off-flag'], environment: { TOKEN: 'hush-off-variable' }, enabled: false },
};
const ECHO = 'hush-flag-key hush-joined --pass hush postgres://me:hush@db hush-variable hush-query hush-header';
const initialize = { agentCapabilities: { mcpCapabilities: { http: true } } };

function tracesOf(sandbox) {
  const folder = join(sandbox.root, 'traces');
  return readdirSync(folder)
    .map((name) => sandbox.read(join(folder, name)))
    .join('');
}

test('no key of the config is in an exported trace, in --trace-dir or in a failure, and the agent gets them all', async () => {
  const sandbox = newSandbox();
  const said = `${ECHO} hush-own-flag hush-other-agent hush-off-flag hush-off-variable`;
  const go = [{ stderr: said }, { raw: `${said}\n` }, { error: { code: -1, message: said, data: { said } } }];
  const { command, args } = sandbox.scenarioAgent({ initialize, on: { go } });
  const agents = {
    mine: { command, args: [...args, '--api-key', 'hush-own-flag'] },
    other: { command: 'true', env: { API_KEY: 'hush-other-agent' } },
  };
  const { session } = await startSession({ agent: 'mine', config: { agents, mcpServers } }, sandbox);
  const view = await session.turn('go');
  await expect.poll(() => tracesOf(sandbox)).toContain('"from":"stderr"');
  const exported = await fetchSignedIn(sandbox.link, `api/sessions/${session.sessionId}/export/trace`);
  for (const trace of [await exported.text(), tracesOf(sandbox)]) {
    expect.soft(trace).not.toContain('hush');
    expect.soft(trace).toContain('["--verbose","--api-key","••••","--token=••••","--pass","••••"]');
    expect.soft(trace).toContain('https://mcp.example/v1?api_key=••••&region=eu');
  }
  expect(JSON.stringify(view)).toContain("couldn't finish the turn: •••• ••••");
  expect(JSON.stringify(view)).not.toContain('hush');
  expect(sandbox.received('session/new')[0].params.mcpServers).toMatchObject([
    { args: mcpServers.flag.args },
    { args: mcpServers.database.args, env: [{ value: 'hush-variable' }] },
    { url: mcpServers.remote.url, headers: [{ value: 'hush-header' }] },
  ]);
});

test('doctor prints and traces no key of an agent, a proxy or a server', async () => {
  const sandbox = newSandbox();
  const dies = {
    command: 'sh',
    args: ['-c', 'echo "$@" >&2; exit 3', 'sh', '--api-key', 'hush-flag', '--pass', 'hush'],
  };
  const refusal = { error: { code: -1, message: 'Bad key $ENV{API_KEY}' } };
  const agents = {
    dies,
    behind: { command: 'sleep', args: ['600'], proxies: [dies] },
    refuses: { ...sandbox.scenarioAgent({ on: { initialize: [refusal] } }), env: { API_KEY: 'hush-variable' } },
    joined: { command: 'my-agent --api-key hush-joined' },
  };
  const servers = { joined: { command: 'my-server --token hush-server' } };
  sandbox.write(sandbox.configFile, JSON.stringify({ agents, mcpServers: servers }));
  const run = sandbox.run(['doctor', '--trace-dir', join(sandbox.root, 'traces')]);
  expect(await run.exited).toBe(1);
  expect(run.stdout + run.stderr + tracesOf(sandbox)).not.toContain('hush');
  for (const shown of [
    '--api-key •••• --pass ••••',
    'Bad key ••••',
    'my-agent --api-key ••••',
    'my-server --token ••••',
  ])
    expect(run.stdout).toContain(shown);
});

test('conduct passes on and traces what a component logs, without its keys', async () => {
  const sandbox = newSandbox();
  const agent = `sh -c 'echo "$@" >&2; echo "$@"; read line' sh --api-key hush-flag-key`;
  const run = sandbox.run(['conduct', '--agent', agent, '--trace-dir', join(sandbox.root, 'traces')]);
  await run.exited;
  expect(run.stderr).toContain('--api-key ••••');
  expect(run.stderr + tracesOf(sandbox)).not.toContain('hush');
});

test('a key that lies across the start of the log that a failure keeps is masked too', async () => {
  const sandbox = newSandbox();
  const script = 'printf "%s%3994s" "$API_KEY" . >&2; exit 1';
  const agents = { mine: { command: 'sh', args: ['-c', script], env: { API_KEY: 'long-key-hush' } } };
  sandbox.write(sandbox.configFile, JSON.stringify({ agents }));
  const run = sandbox.run(['doctor', 'mine']);
  await run.exited;
  expect(run.stdout).toContain('exited with code 1');
  expect(run.stdout).not.toContain('hush');
});
