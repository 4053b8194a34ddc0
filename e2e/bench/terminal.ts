import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Tab } from './cdp.ts';
import { alternate, beside, report } from './report.ts';
import { type Server, withServers } from './servers.ts';
import { sendPrompt, withPage } from './turn.ts';

const LINES = 500_000;

/** `flood [TIMES]` prints 50 MB that many times, and says when it has ended or is interrupted. */
const FLOOD = `#!/bin/sh
trap 'printf "\\nFLOOD-STOPPED\\n"; exit' INT
for _ in $(seq \${1:-1}); do cat ../flood.txt; done
echo FLOOD-ENDED
# node-pty loses the last output of a program that exits at once.
sleep 1
`;

/** Milliseconds from the last key to the paint of this text in a terminal. */
function untilShown(tab: Tab, text: string): Promise<number> {
  return tab.call(async (wanted) => {
    const shown = (): boolean =>
      [...document.querySelectorAll('.xterm-rows')].some((rows) => rows.textContent.includes(wanted));
    return (await probe.painted(shown)) - probe.keys.last;
  }, text);
}

async function type(tab: Tab, text: string): Promise<void> {
  await tab.send('Input.insertText', { text });
  await tab.press('Enter');
}

function untilPrompt(tab: Tab): Promise<number> {
  return tab.call(() => probe.painted(() => /[$#]/.test(document.querySelector('.xterm-rows')?.textContent ?? '')));
}

async function openShell(tab: Tab): Promise<void> {
  await tab.call(() => document.getElementById('tab-terminal')?.click());
  await untilPrompt(tab);
}

/** A new page is given the shell of the last, with the end of its flood still on screen. */
async function clear(tab: Tab): Promise<void> {
  await type(tab, 'clear; echo CLEAR-$((1+1))');
  await untilShown(tab, 'CLEAR-2');
}

/** The most memory that the bridge has until a flood has ended. */
async function peakMemory(bridge: Server, tab: Tab): Promise<number> {
  const ended = untilShown(tab, 'FLOOD-ENDED');
  let peak = 0;
  while (!(await Promise.race([ended, sleep(100, 0)]))) peak = Math.max(peak, (await bridge.vitals()).memory);
  if (peak === 0) throw new Error('The flood had ended before it was measured');
  return peak;
}

export function benchTerminal(browser: Browser): Promise<void> {
  return withServers(async ({ sandbox, both: [bridge, floor] }) => {
    const line = (n: number): string =>
      `${String(n).padStart(8, '0')} \x1b[32mok\x1b[0m compiled src/module-${n % 977}.ts `.padEnd(99, '.');
    sandbox.write('../flood.txt', Array.from({ length: LINES }, (_, n) => `${line(n)}\n`).join(''));
    sandbox.write('flood', FLOOD, 0o755);

    let size = '';

    const inShell = async (tab: Tab): Promise<{ time: number; stop: number }> => {
      await untilPrompt(tab);
      await type(tab, 'clear; echo "$(stty size)" size');
      await untilShown(tab, ' size');
      await sleep(300);
      size ||= await tab.call(
        () =>
          /(\d+) (\d+) size/
            .exec(document.querySelector('.xterm-rows')?.textContent ?? '')
            ?.slice(1)
            .reverse()
            .join('x') ?? '',
      );
      await type(tab, './flood');
      const time = (await untilShown(tab, 'FLOOD-ENDED')) / 1000;
      await sleep(1_500);
      await type(tab, './flood 9');
      await sleep(1_000);
      await tab.press('Ctrl+C');
      return { time, stop: await untilShown(tab, 'FLOOD-STOPPED') };
    };

    const shells = await alternate([bridge, floor], async ({ url, isFloor }) => {
      if (isFloor) {
        const tab = await browser.open(`${url}terminal?${size}`);
        return inShell(tab).finally(() => tab.close());
      }
      return withPage(browser, url, async (tab) => {
        await openShell(tab);
        return inShell(tab);
      });
    });
    beside(shells, 'time', {
      work: '50 MB in a shell: Enter to its last line on screen',
      unit: 's',
      target: { ratio: 1.5 },
    });
    beside(shells, 'stop', { work: 'Ctrl+C in a flood, to its effect on screen', unit: 'ms', target: { under: 200 } });
    const [commands] = await alternate([bridge], ({ url }) =>
      withPage(browser, url, async (tab) => {
        await sendPrompt(tab, 'run');
        return { time: (await untilShown(tab, 'FLOOD-ENDED')) / 1000 };
      }),
    );
    report({
      work: "50 MB from an agent's command, which is stored",
      unit: 's',
      ours: commands.time,
      baseline: { values: shells[1].time },
      target: { ratio: 1.5 },
    });

    const floods = {
      'a shell': (tab: Tab, times: number) =>
        openShell(tab)
          .then(() => clear(tab))
          .then(() => type(tab, `./flood ${times}`)),
      "an agent's command": (tab: Tab, times: number) => sendPrompt(tab, `run ${times}`),
    };
    for (const [where, start] of Object.entries(floods)) {
      const peakOf = async (times: number): Promise<number[]> => [
        await withPage(browser, bridge.url, (tab) => start(tab, times).then(() => peakMemory(bridge, tab))),
      ];
      const baseline = { name: 'in 50 MB', values: await peakOf(1) };
      report({
        work: `The bridge's peak memory in 250 MB from ${where}, once`,
        unit: 'MB',
        ours: await peakOf(5),
        baseline,
        target: { ratio: 1.2 },
      });
    }
  });
}
