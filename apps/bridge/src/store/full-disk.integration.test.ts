import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { newSandbox, nodeCommand, programs, SocketSession } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';

const MOUNT = ['unshare', '--map-root-user', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=4m none "$0" && exec "$@"'];
const canMount = spawnSync(MOUNT[0], [...MOUNT.slice(1), '/tmp', 'true']).status === 0;

/** Two ways to have a disk take no more. `seen` is a path as the bridge sees it. */
const DISKS = {
  'a real file system that is full': {
    skip: !canMount,
    command: (sandbox) => [...MOUNT, sandbox.dataDir, process.execPath, programs.flybridge],
    fill(_, seen) {
      const file = openSync(seen('filler'), 'w');
      expect(() => {
        for (;;) writeSync(file, Buffer.alloc(4096));
      }).toThrow(/ENOSPC/);
      closeSync(file);
    },
    free: (_, seen) => rmSync(seen('filler')),
    reason: 'its disk is full',
  },
  'a limit on the size of files': {
    command: () => undefined,
    fill: (pid) => execFileSync('prlimit', ['--pid', `${pid}`, '--fsize=1:']),
    free: (pid) => execFileSync('prlimit', ['--pid', `${pid}`, '--fsize=unlimited:']),
    reason: 'its disk is full or failing',
  },
};

describe.for(Object.entries(DISKS))('with %s', ([, disk]) => {
  async function start(on) {
    const sandbox = newSandbox();
    mkdirSync(sandbox.dataDir);
    const agent = nodeCommand(
      ...sandbox.scenarioAgent({ initialize: { agentCapabilities: { loadSession: true } }, on }).args,
    );
    // Without a trace, which could not be written either.
    const bridge = sandbox.run(['--port', '0', '--agent', agent], { command: disk.command(sandbox) });
    const link = await bridge.link();
    const seen = (name) => join(`/proc/${bridge.pid}/root`, sandbox.dataDir, name);
    const session = await SocketSession.draft({ link });
    const last = (type) => session.client.received.findLast((message) => message.type === type);
    const [fill, free] = [disk.fill, disk.free].map((act) => () => act(bridge.pid, seen));
    const agents = () => sandbox.liveProcesses().filter((line) => !line.includes('flybridge.js'));
    return { sandbox, session, link, last, fill, free, seen, agents };
  }

  test.skipIf(disk.skip)('the turn is stopped with a clear error, and nothing is lost or corrupt', async () => {
    const go = [{ say: 'Before. ' }, { untilFile: '$CWD/full' }, { say: 'x', times: 3_000 }, { until: 'forever' }];
    const { sandbox, session, link, last, fill, free, seen, agents } = await start({ go });
    await session.prompt('go');
    await session.enqueue('next');
    await session.until(() => session.lines.length === 2);
    fill();
    sandbox.write('full');

    const message = `The turn was stopped because the bridge can’t save: ${disk.reason}.`;
    await session.until(() => last('halted') && last('storage').problem);
    expect([last('halted').failure.message, last('storage').problem]).toEqual([message, disk.reason]);
    await expect.poll(agents).toEqual([]);
    expect(session.lines).toEqual(['go', 'Before. ']);
    await expect(session.enqueue('refused')).rejects.toThrow(/can’t save.*Free some space/);
    expect(await session.client.sessions()).toMatchObject([{ status: 'failed' }]);
    // What is not stored yet outlasts the session's last page.
    await session.request('session.detach', {});
    const later = await session.again({ link });
    expect(later.client.received).toContainEqual(last('halted'));

    free();
    await later.untilStatus('failed');
    expect(later.lines).toEqual(['go', `Before. ${'x'.repeat(3_000)}`, message]);
    expect(later.view.session).toMatchObject({ queueHeld: true, queue: [{ preview: 'next' }] });
    await later.turn('hello');
    expect([later.lines.at(-1), last('storage').problem]).toEqual(['Echo: hello', null]);

    // SQLite would follow the path to where this process has nothing, so it gets a copy.
    execFileSync('cp', [seen('flybridge.db'), seen('flybridge.db-wal'), sandbox.project]);
    const copy = new DatabaseSync(join(sandbox.project, 'flybridge.db'));
    expect(copy.prepare('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }]);
    copy.close();
  });

  test.skipIf(disk.skip)('a prompt that could not be stored does not reach the agent, and is kept', async () => {
    const { session, last, fill, free } = await start({});
    await session.turn('one');
    fill();
    const taken = session.enqueue('two');
    await session.until(() => last('halted'));
    free();
    await taken;
    await session.untilStatus('failed');
    await session.restart();
    await session.untilStatus('idle');
    expect(session.lines).toEqual(['one', 'Echo: one', 'two', expect.stringContaining('can’t save'), 'Echo: two']);
  });
});
