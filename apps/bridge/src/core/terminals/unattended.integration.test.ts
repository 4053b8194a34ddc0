import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  call,
  callUpdate,
  newSandbox,
  runCommand,
  SocketSession,
  startSession,
  terminal,
} from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('git log ends in a repository whose pager would wait for a key', async () => {
  const sandbox = newSandbox();
  sandbox.commit();
  sandbox.shell("git config core.pager 'cat; read key </dev/tty'");
  const go = runCommand({ command: 'git log --format=%s' });
  const { session } = await startSession({ scenario: { on: { go } } }, sandbox);
  await session.turn('go');
  expect(sandbox.answers('terminal/output')).toMatchObject([
    { result: { output: 'Start\n', exitStatus: { exitCode: 0 } } },
  ]);
});

test('a running command outlives the socket of the only page', async () => {
  const go = runCommand({ command: 'touch started; until test -e back; do sleep 0.02; done; echo Survived' });
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.prompt('go');
  await expect.poll(() => existsSync(join(sandbox.project, 'started'))).toBe(true);
  session.client.socket.terminate();
  await once(session.client.socket, 'close');
  const later = await session.again(sandbox);
  sandbox.write('back');
  await later.untilStatus('idle');
  expect(sandbox.answers('terminal/output')).toMatchObject([{ result: { output: 'Survived\n' } }]);
});

test('git opens no editor and asks for no password', async () => {
  const sandbox = newSandbox();
  sandbox.commit();
  sandbox.shell("git config core.editor 'sleep 600; :'");
  const command = 'git commit -q --amend --allow-empty; echo url=https://git.example | git credential fill';
  const { session } = await startSession({ scenario: { on: { go: runCommand({ command }) } } }, sandbox);
  await session.turn('go');
  expect(sandbox.answers('terminal/output')[0].result.output).toContain('terminal prompts disabled');
});

test('no command that waits for a person hangs the turn, and one that is only quiet is left alone', async () => {
  const raw = 'stty raw -echo; cat >/dev/null';
  const cases = [
    ['cat; echo Went on', 'Went on'],
    ['read -s -p "Password: " word </dev/tty || echo Refused', 'Refused'],
    ['until read -p "y or n? " answer; do echo; done', 'Flybridge ended this command'],
    [`printf '\\e[?1049hAn editor'; ${raw}`, 'Flybridge ended this command'],
    [`printf 'Pick one:'; ${raw}`, 'Flybridge ended this command'],
  ];
  const quiet = 'printf "Building: "; until test -e done; do sleep 0.1; done; echo Built';
  const polling = 'for n in 1 2 3 4 5; do printf "\\rWaiting ($n)"; sleep 5.5; done; echo Deployed';
  cases.push([polling, 'Deployed']);
  const server = 'cat; touch server-ended';
  const on = Object.fromEntries(
    [...cases.map(([command]) => command), quiet].map((command) => [command, runCommand({ command })]),
  );
  on[server] = [
    { request: 'terminal/create', params: { command: server } },
    call('server', { content: [{ type: 'terminal', terminalId: '$TERMINAL' }] }),
    { ...terminal('wait_for_exit'), background: true },
    callUpdate('server', { status: 'completed' }),
    { untilFile: '$CWD/done' },
  ];
  const { session: building, sandbox } = await startSession({ scenario: { on } });
  const serving = await SocketSession.draft(sandbox);
  await Promise.all([building.prompt(quiet), serving.prompt(server)]);
  await Promise.all(cases.map(async ([command]) => (await SocketSession.draft(sandbox)).turn(command)));
  sandbox.write('done');
  await building.untilStatus('idle');
  const outputs = sandbox.answers('terminal/output').map(({ result }) => result.output);
  for (const ending of [...cases.map(([, text]) => text), 'Building: Built']) {
    const index = outputs.findIndex((output) => output.includes(ending));
    expect(index, ending).not.toBe(-1);
    outputs.splice(index, 1);
  }
  expect(existsSync(join(sandbox.project, 'server-ended'))).toBe(false);
}, 60_000);
