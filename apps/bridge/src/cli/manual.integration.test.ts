import { execFile } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { ask, editing, examplesIn, installBuild, newSandbox } from '@flybridge/driver/vitest';
import { parse } from 'plist';
import { expect, test } from 'vitest';
import { launchdAgent } from './background/service-files.ts';

/** The manual's examples, run as they are written, by a user who has a project and an agent. */

function userMachine() {
  const sandbox = newSandbox();
  const [node, program] = installBuild(join(sandbox.home, 'node_modules/flybridge'), '1.0.0');
  sandbox.write('../bin/flybridge', `#!/bin/sh\nexec ${node} ${program} "$@"`, 0o755);
  sandbox.write('../bin/npm', '#!/bin/sh\n[ "$1" = install ] || grep -q fixed a', 0o755);
  sandbox.commit({ a: 'broken' });
  sandbox.shell('mkdir ../code && ln -s ../project ../code/shop');
  const fixing = [...editing('echo fixed > a', 'a'), { say: 'Done.' }];
  const asking = [ask({ toolCallId: 't', title: 'Edit a', kind: 'edit' }), ...fixing];
  const claude = sandbox.scenarioAgent({ on: { 'Update the dependencies': asking, 'session/prompt': fixing } });
  sandbox.write(sandbox.configFile, JSON.stringify({ agents: { claude } }));
  const variables = { FLYBRIDGE_DATA_DIR: sandbox.dataDir, FLYBRIDGE_PORT: '0', FLYBRIDGE_OPEN: 'false' };
  const env = { HOME: sandbox.home, PATH: `${sandbox.home}/bin:${dirname(node)}:/usr/bin:/bin`, ...variables };
  const sh = async (script) =>
    (await promisify(execFile)('bash', ['-eo', 'pipefail', '-c', script], { cwd: sandbox.project, env })).stdout;
  return { sandbox, sh };
}

test('the examples of Scripting', async () => {
  const { sandbox, sh } = userMachine();
  await sh('flybridge start');
  const printed = await sh(examplesIn('scripting.md', 'sh').join('\n'));
  expect(printed).toMatch(/^Done\.\n.*"check": "passed"/s);
  sandbox.shell('git checkout a');
  sandbox.shell(`mkdir -p ../.local/share && ln -s ${sandbox.dataDir} ../.local/share/flybridge`);
  sandbox.write('../nightly.mjs', examplesIn('scripting.md', 'js')[0]);
  expect(await sh('node ../nightly.mjs')).toMatch(/The check passed after 1 round\.\na \+1 -1\n$/);
});

test('the examples of A bridge that stays up', async () => {
  const { sandbox, sh } = userMachine();
  const unit = join(sandbox.home, '.config/systemd/user/flybridge.service');
  // In place of systemd, this runs the unit's own command with the unit's own variables.
  const systemctl = `#!/bin/sh
case "$2" in
  enable) eval "env -i HOME=$HOME PATH=/usr/bin:/bin $(sed -n 's/^Environment=//p; s/^ExecStart=//p' ${unit} | tr '\\n' ' ') >/dev/null 2>&1 &" ;;
  disable) flybridge stop --data-dir ${sandbox.dataDir} ;;
esac`;
  sandbox.write('../bin/systemctl', systemctl, 0o755);
  const [start, service, upgrade] = examplesIn('background.md', 'sh');
  expect(await sh(start)).toMatch(/#token=.*in the background.*has stopped/s);
  expect(await sh(service)).toContain('runs as a service');
  expect(statSync(unit).mode & 0o777).toBe(0o600);
  expect(await sh(upgrade)).toContain('has taken over');
  await sh('flybridge remove-service');
  expect([existsSync(unit), await sh('flybridge status || true')]).toEqual([
    false,
    expect.stringContaining('No bridge'),
  ]);
});

test('without a service manager nothing is left installed, and launchd’s file keeps any text as it is', async () => {
  const { sandbox, sh } = userMachine();
  sandbox.write('../bin/systemctl', '#!/bin/sh\necho "Failed to connect to bus" >&2; exit 1', 0o755);
  await expect(sh('flybridge install-service')).rejects.toThrow(/Failed to connect to bus.*flybridge start/s);
  expect(existsSync(join(sandbox.home, '.config/systemd/user/flybridge.service'))).toBe(false);
  const command = ['/a b/node', '--agent', 'x <"y"> & $z'];
  expect(parse(launchdAgent({ command, cwd: '/', env: {} }))).toMatchObject({ ProgramArguments: command });
});
