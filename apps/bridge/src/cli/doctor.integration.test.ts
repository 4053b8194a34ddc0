import { join } from 'node:path';
import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function doctor(sandbox, ...args) {
  const run = sandbox.run(['doctor', '--trace-dir', join(sandbox.root, 'traces'), ...args]);
  return { code: await run.exited, lines: run.stdout.trimEnd().split('\n') };
}
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test('a sound set-up passes every check', async () => {
  const sandbox = newSandbox();
  sandbox.write(sandbox.configFile, JSON.stringify({ agents: { mine: sandbox.scenarioAgent({}) } }));
  expect(await doctor(sandbox)).toEqual({
    code: 0,
    lines: matching(
      /^ok +Node/,
      /^ok +git version/,
      /^ok .* PTY/,
      /^ok .* is valid/,
      /^ok +mine answers the handshake as scenario 1/,
      /^ok +Demo agent/,
    ),
  });
  expect(sandbox.liveProcesses()).toEqual([]);
});

test('it says what to fix in each agent, and checks one alone when asked', async () => {
  const sandbox = newSandbox();
  const agents = {
    dies: { command: 'sh', args: ['-c', 'echo No licence for $API_KEY >&2; exit 3'], env: { API_KEY: 'sk-123456789' } },
    joined: { command: 'node agent.js' },
    silent: { command: 'sleep', args: ['600'] },
    stalled: { command: 'sleep', args: ['600'], proxies: [{ command: 'sleep', args: ['600'] }] },
    codex: {},
  };
  sandbox.write(
    sandbox.configFile,
    JSON.stringify({
      agents,
      mcpServers: { docs: { command: 'no-such-mcp' } },
      additionalDirectories: ['/no/such'],
      startTimeoutSecond: 0,
      startTimeoutSeconds: 2,
    }),
  );
  const { code, lines } = await doctor(sandbox);
  expect(code).toBe(1);
  expect(lines).toEqual(
    expect.arrayContaining(
      matching(
        /^warn .*nearest known key/,
        /^FAIL +dies exited with code 3/,
        /^ +No licence for ••••$/,
        /Arguments go into “args”/,
        /^warn .*“no-such-mcp” of the MCP server “docs”/,
        /^warn .*directory \/no\/such does not exist/,
        /^FAIL +silent did not answer within 2 s/,
        /^FAIL +The proxy “sleep” of stalled did not answer within 2 s/,
        /^ +npm install -g @agentclientprotocol\/codex-acp$/,
      ),
    ),
  );
  expect(sandbox.liveProcesses()).toEqual([]);
  const alone = await doctor(sandbox, 'no-such-agent');
  expect(alone.lines.filter((line) => /^FAIL|Node|dies/.test(line))).toEqual(
    matching(/no-such-agent is not installed/),
  );
});

test('a broken config is named by line and column, and the rest is still checked', async () => {
  const sandbox = newSandbox();
  sandbox.write(sandbox.configFile, '{\n  agents');
  expect(await doctor(sandbox)).toEqual({
    code: 1,
    lines: expect.arrayContaining(matching(/^FAIL .*line 2, column 3/, /^warn +No coding agent/, /^ok +Demo agent/)),
  });
});
