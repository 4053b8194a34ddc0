// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the config file's placeholders
import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { newSandbox, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('a session gets each server as its tool would start it, and no page or file gets a placeholder’s value', async () => {
  const sandbox = newSandbox();
  const folder = dirname(sandbox.write("it's $here/a.txt", ''));
  const script = 'pwd; echo "$1 $KEY"; cat';
  const servers = {
    docs: {
      command: 'sh',
      args: ['-c', script, 'sh', '${workspaceFolder}'],
      cwd: "it's $here",
      env: { KEY: '${DOCS_KEY}' },
    },
    web: { url: 'https://a.example/?in=${workspaceFolder}' },
    off: { command: 'true', disabled: true },
    offForMine: { command: 'true' },
    asks: { command: 'true', env: { KEY: '${input:key}' } },
    unset: { command: 'true', args: ['${env:NOT_SET}'] },
    lost: { command: 'true', cwd: '/no/such' },
    bad: { command: 7 },
  };
  const mine = {
    ...sandbox.scenarioAgent({ initialize: { agentCapabilities: { mcpCapabilities: { http: true } } } }),
    mcpServers: { offForMine: { enabled: false } },
  };
  const { session } = await startSession(
    { agent: 'mine', config: { agents: { mine }, servers }, env: { DOCS_KEY: 'sk-from-the-shell' } },
    sandbox,
  );
  await session.turn('go');

  const [docs, ...others] = sandbox.sent('session/new')[0].params.mcpServers;
  expect(others).toMatchObject([{ url: `https://a.example/?in=${encodeURIComponent(sandbox.project)}` }]);
  const output = execFileSync(docs.command, docs.args, { cwd: '/', env: { KEY: 'key' }, input: 'input' });
  expect(String(output)).toBe(`${folder}\n${sandbox.project} key\ninput`);
  expect(session.view.session.notices[0].description.split('\n').sort()).toEqual(
    [/“asks”.*\$\{input:key\}/, /“bad”.*line 1/, /“lost”.*"cwd" does not exist/, /“unset”.*NOT_SET is not set/].map(
      (line) => expect.stringMatching(line),
    ),
  );

  const shown = (await session.client.request('settings.get', {})).mcpServers[0];
  const edit = { ...shown, was: { name: 'docs', agentId: null }, secrets: [{ name: 'KEY', value: null }] };
  await session.client.request('settings.saveMcpServer', { ...edit, agentId: 'mine' });
  expect(JSON.parse(sandbox.read(sandbox.configFile)).agents.mine.mcpServers.docs).toEqual(servers.docs);
  expect(JSON.stringify(session.client.received)).not.toContain('sk-from-the-shell');
});
