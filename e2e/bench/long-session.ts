import { setTimeout as sleep } from 'node:timers/promises';
import { SocketSession } from '@flybridge/driver';
import type { Browser, Tab } from './cdp.ts';
import { alternate, beside, report } from './report.ts';
import { withServers } from './servers.ts';
import { withPage } from './turn.ts';

/** Hard spins of a mouse wheel: a second at 7,200 pixels a second, then a rest in which the diffs in view are set up. */
const WHEEL = { pixels: 120, everyMs: 1000 / 60, steps: 60, restMs: 700, spins: 6 };
const SPIN_MS = WHEEL.steps * WHEEL.everyMs + WHEEL.restMs;

async function sessionOf(link: string, entries: number): Promise<string> {
  const session = await SocketSession.draft({ link });
  await session.turn(`tools ${entries / 2}`);
  await session.request('session.close', {});
  session.client.socket.close();
  return session.sessionId;
}

/** Milliseconds from a click in the list to the paint of the session's last entry. */
function switchTo(tab: Tab, id: string, title: string): Promise<number> {
  return tab.call(
    async (path, heading) => {
      const start = probe.now();
      document.querySelector<HTMLElement>(`nav a[href$="${path}"]`)?.click();
      const shown = (): boolean =>
        probe.shows('END-OF-STREAM', '[role=log]') && document.querySelector('h1')?.textContent === heading;
      return (await probe.painted(shown)) - start;
    },
    id,
    title,
  );
}

async function scroll(tab: Tab): Promise<{ blank: number; task: number; rows: number }> {
  await tab.call(() => void probe.longestTask());
  const watched = tab.call(async (duration) => {
    const log = document.querySelector('[role=log]') as HTMLElement;
    const { top, bottom, left, width } = log.getBoundingClientRect();
    const entryAt = (y: number): number =>
      Number.parseInt(
        document.elementFromPoint(left + width / 2, y)?.closest<HTMLElement>('[data-entries]')?.dataset.entries ?? '',
        10,
      );
    const [start, first] = [probe.now(), entryAt(top + 30)];
    let [blank, blankSince] = [0, 0];
    await probe.eachFrame(() => {
      // Standing at the top of what is loaded counts as blank too.
      const isBlank =
        log.scrollTop === 0 || [top + 30, (top + bottom) / 2, bottom - 100].some((y) => Number.isNaN(entryAt(y)));
      if (blankSince) blank = Math.max(blank, probe.now() - blankSince);
      blankSince = isBlank ? blankSince || probe.now() : 0;
      return probe.now() > start + duration;
    });
    return { blank, rows: first - entryAt(top + 30), task: probe.longestTask() };
  }, WHEEL.spins * SPIN_MS);
  // Beside the rows, where no diff takes the wheel.
  const wheel = { type: 'mouseWheel', x: 300, y: 400, deltaX: 0, deltaY: -WHEEL.pixels };
  await Promise.all(
    Array.from({ length: WHEEL.spins * WHEEL.steps }, (_, step) =>
      sleep(step * WHEEL.everyMs + Math.floor(step / WHEEL.steps) * WHEEL.restMs).then(() =>
        tab.send('Input.dispatchMouseEvent', wheel),
      ),
    ),
  );
  return watched;
}

export function benchLongSession(browser: Browser): Promise<void> {
  return withServers(async ({ both: [{ url }] }) => {
    // The same rows end both.
    const sessions = [
      { id: await sessionOf(url, 50_010), title: 'tools 25005' },
      { id: await sessionOf(url, 50), title: 'tools 25' },
    ] as const;
    const linkTo = (id: string): string => url.replace('#', `sessions/${id}#`);

    const series = await alternate(sessions, async (session) => {
      const other = sessions.find((one) => one !== session) ?? session;
      const tab = await browser.open(linkTo(session.id));
      const open = await tab.call(
        async () => (await probe.painted(() => probe.shows('END-OF-STREAM', '[role=log]'))) - performance.timeOrigin,
      );
      for (const next of [other, session, other]) await sleep(1_000).then(() => switchTo(tab, next.id, next.title));
      const switched = await sleep(1_000).then(() => switchTo(tab, session.id, session.title));
      await tab.close();
      return { open, switched };
    });
    const row = { name: '50 entries', unit: 'ms', target: { ratio: 1.5 } } as const;
    beside(series, 'open', { work: 'Opening a session of 50,000 entries, with an empty cache', ...row });
    beside(series, 'switched', { work: 'Switching to it', ...row });

    const [{ blank, task, rows }] = await alternate([sessions[0]], ({ id }) =>
      withPage(browser, url, async (tab) => {
        await switchTo(tab, id, sessions[0].title);
        await tab.call(() => probe.painted(() => document.querySelector('.diff[data-state=shown]')));
        await sleep(1_000);
        return scroll(tab);
      }),
    );
    report({ work: 'Scrolling through it in six spins, with rests: entries passed', unit: '', ours: rows });
    report({ work: 'Scrolling: longest blank', unit: 'ms', ours: blank, target: { under: 100 } });
    report({ work: 'Scrolling: longest task', unit: 'task', ours: task, target: { under: 50 } });
  });
}
