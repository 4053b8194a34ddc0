import { chmodSync } from 'node:fs';
import { systemdUnit } from '../../apps/bridge/src/cli/background/service-files.ts';
import { deployFile } from './deploy-file.ts';
import { expect, test } from './fixtures.ts';
import { imageLaunch, instruction } from './image.ts';
import { newPort, PRIVATE_ADDRESS } from './network.ts';
import { request } from './request.ts';
import { unitLaunch } from './unit.ts';

test('systemd finds nothing wrong with the unit, and would with a misspelt one', async ({ machine }) => {
  // It exits with 0 after most complaints, so only silence counts.
  const verify = (text) => {
    const file = machine.write('/etc/systemd/system/flybridge@.service', text);
    return machine.attempt({ command: ['systemd-analyze', 'verify', file.replace('@.', '@ada.')] });
  };
  expect(await verify(deployFile('systemd/flybridge@.service'))).toEqual({ code: 0, stdout: '', stderr: '' });
  expect((await verify(deployFile('systemd/flybridge@.service', { KillMode: 'KilMode' }))).stderr).toContain('KilMode');
});

test('systemd reads the unit of install-service as it is meant, whatever its words hold', async ({ machine }) => {
  const program = machine.write('/opt/a b%h/node', '#!/bin/sh');
  chmodSync(program, 0o755);
  const command = [program, '--agent', 'say "100%" $HOME \\n;'];
  const file = machine.write('/home/flybridge.service', systemdUnit({ command, cwd: '/', env: { NAME: 'a "b" %c' } }));
  const { code, stdout } = await machine.attempt({
    command: ['systemd-analyze', 'verify', file],
    env: { SYSTEMD_LOG_LEVEL: 'debug' },
  });
  expect(code).toBe(0);
  // It prints the words quoted for a shell, and has yet to take one of the two dollar signs off.
  expect(stdout).toContain(`Command Line: "${program}" --agent "say \\"100%\\" \\$\\$HOME \\\\n;"`);
  expect(stdout).toContain('Environment: NAME=a "b" %c');
});

test('a backup of the running service is restored by starting on it', async ({ app, bridge, machine, page }) => {
  const port = newPort();
  const launch = unitLaunch(machine, 'systemd/flybridge.env', {
    'PORT=4780': `PORT=${port}`,
    'https://dev.example.com': `http://127.0.0.1:${port}`,
  });
  await bridge.start(launch, port);
  await page.goto(await bridge.command('link'));
  await app.prompt('Fix it');
  await app.expectState('waiting');
  await bridge.command('backup', machine.path('/backup'));
  await page.goto('about:blank');
  expect(await bridge.terminate()).toBe(0);

  await bridge.start({ ...launch, env: { ...launch.env, FLYBRIDGE_DATA_DIR: machine.path('/backup') } }, port);
  await page.goto(await bridge.command('link'));
  await app.sessions.getByRole('link', { name: 'Fix it' }).click();
  await expect(app.terminals).toContainText('3 of 4 tests pass');
});

test.describe("with the Dockerfile's command and variables", () => {
  const healthCheck = async (machine, { env }) =>
    (await machine.attempt({ command: ['sh', '-c', instruction('HEALTHCHECK').split(' CMD ')[1]], env })).code;

  // The fixture installs the bridge, and the image has this folder.
  test.beforeEach(({ bridge: _, machine }) => machine.folder('/home/node/project'));

  test('the bridge gets ready and healthy, logs JSON, and stops cleanly', async ({ bridge, machine }) => {
    expect(instruction('USER')).toBe('1000:1000');
    const port = newPort();
    const launch = imageLaunch(machine, [], {
      FLYBRIDGE_PORT: String(port),
      FLYBRIDGE_PUBLIC_URL: 'https://dev.example.com/',
    });
    await bridge.start(launch, port);
    expect((await request(`http://${PRIVATE_ADDRESS}:${port}/readyz`)).status).toBe(200);
    expect(await healthCheck(machine, launch)).toBe(0);
    expect(await bridge.command('link')).toContain('https://dev.example.com/#token=');

    expect(await bridge.terminate()).toBe(0);
    expect(await healthCheck(machine, launch)).toBe(1);
    // tini warns that it is not process 1 here.
    const log = bridge.process.stderr.slice(bridge.process.stderr.indexOf('\n{'));
    for (const line of log.trim().split('\n')) expect(JSON.parse(line)).toHaveProperty('level');
  });

  test('the health check passes with a certificate too', async ({ bridge, certificate, machine }) => {
    const port = newPort();
    const tls = ['--tls-cert', certificate.certFile, '--tls-key', certificate.keyFile];
    const launch = imageLaunch(machine, tls, { FLYBRIDGE_PORT: String(port) });
    await bridge.start(launch, port, 'https');
    expect(await healthCheck(machine, launch)).toBe(0);
  });

  test('the bridge does not start until it is told how its traffic is protected', async ({ machine }) => {
    const { code, stderr } = await machine.attempt(imageLaunch(machine, [], { FLYBRIDGE_PORT: String(newPort()) }));
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('--public-url') });
  });
});
