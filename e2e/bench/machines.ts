import { programs, Sandbox, SocketClient, TestMachine } from '@flybridge/driver';
import { fromCondaForge } from '../agents/conda-forge.ts';
import { SshMachine } from '../agents/ssh-machine.ts';
import type { Browser } from './cdp.ts';
import { fillList } from './large-store.ts';
import { alternate, beside } from './report.ts';
import { timeTurn, withPage } from './turn.ts';

const [PROJECTS, SESSIONS_EACH] = [20, 50];

/** One bridge, with the load agent here and on a machine behind a real sshd. */
export async function benchLink(browser: Browser): Promise<void> {
  const sshd = fromCondaForge('openssh', 'sshd');
  if (!sshd) return console.log('| The link is left out: it needs micromamba, for sshd | | | | |');
  const [sandbox, box] = [new Sandbox(), new SshMachine()];
  try {
    const agents = { load: { command: process.execPath, args: [programs.loadAgent] } };
    for (const one of [sandbox, box]) one.commit({ 'README.md': '' });
    box.write(box.configFile, JSON.stringify({ agents }));
    sandbox.write(sandbox.configFile, JSON.stringify({ agents, machines: { box: { ssh: 'box' } } }));
    const link = await sandbox.run(['--port', '0'], { env: { PATH: await box.serve(sandbox, { sshd }) } }).link();
    await (await SocketClient.connect(link)).request('folders.open', { machine: 'box', path: box.project });
    const series = await alternate([{ machine: 'box', folder: box.project }, {}], async (place) => {
      const url = link.replace('#', `?${new URLSearchParams({ ...place, agent: 'load' } as Record<string, string>)}#`);
      return { time: await withPage(browser, url, (tab) => timeTurn(tab, 'stream 20000')) };
    });
    beside(series, 'time', {
      work: '`stream 20000` on another machine, over SSH',
      name: 'local',
      unit: 's',
      target: { ratio: 1.5 },
    });
  } finally {
    await sandbox.close();
    await box.close();
  }
}

function machineWith(projects: number): TestMachine {
  const machine = new TestMachine();
  fillList(machine, projects * SESSIONS_EACH, projects);
  return machine;
}

/** The same number of sessions and projects, on many machines and on one. All are online, and reached by a command. */
export async function benchManyMachines(browser: Browser): Promise<void> {
  const groups = [Array.from({ length: PROJECTS }, () => machineWith(1)), [machineWith(PROJECTS)]] as const;
  const [many, one] = [new Sandbox(), new Sandbox()];
  const link = async (sandbox: Sandbox, machines: readonly TestMachine[]): Promise<string> => {
    await sandbox.start();
    const client = await SocketClient.connect(sandbox.link);
    for (const [number, { spec }] of machines.entries()) {
      await client.request('machines.save', { isNew: true, name: `box${number}`, spec });
      await client.untilMachine(`box${number}`);
    }
    return sandbox.link;
  };
  try {
    const series = await alternate([await link(many, groups[0]), await link(one, groups[1])], async (url) => {
      const tab = await browser.open(url.replace('#', 'usage#'));
      const time = await tab.call(
        async (count) =>
          (await probe.painted(() => document.querySelectorAll('.session-list h2').length === count)) -
          performance.timeOrigin,
        PROJECTS,
      );
      await tab.close();
      return { time };
    });
    beside(series, 'time', {
      work: `${PROJECTS} machines with ${SESSIONS_EACH} sessions each: opening the page, until all are listed`,
      name: 'one with 1,000',
      unit: 'ms',
      target: { ratio: 1.5 },
    });
  } finally {
    for (const sandbox of [many, one, ...groups.flat()]) await sandbox.close();
  }
}
