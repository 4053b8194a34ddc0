import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { SocketClient, SocketSession } from '@flybridge/driver';
import { WebSocket } from 'ws';
import type { Browser, Tab } from './cdp.ts';
import { alternate, beside, report } from './report.ts';
import { type Server, type Vitals, withServers } from './servers.ts';
import { sendPrompt, timeTurn, withPage } from './turn.ts';

const [SESSIONS, PAGES] = [50, 5];

/** Longer than it takes to start them all and to measure. */
const LOAD = 'paced 30000 100';
const MEASURED_MS = 10_000;

/** On average, since a section's last chunk is short. */
const CHUNK_CHARACTERS = 19.7;

/** A session at work that no page shows. The floor has none such, so there a socket takes its messages and drops them. */
async function unseenSession({ url, isFloor }: Server): Promise<void> {
  if (!isFloor) {
    const session = await SocketSession.draft({ link: url });
    await session.prompt(LOAD);
    await session.until(({ entries }) => entries.length > 1);
    return session.client.socket.close();
  }
  const socket = new WebSocket(url).on('error', () => {});
  const call = async (method: string, params: object): Promise<string> => {
    socket.send(JSON.stringify({ id: 1, method, params }));
    return JSON.parse((await once(socket, 'message'))[0]).result?.sessionId;
  };
  await once(socket, 'open');
  await call('session/prompt', { sessionId: await call('session/new', {}), prompt: [{ text: LOAD }] });
}

/** Tells how many chunks of all sessions are in the store, by their length. */
async function storedChunks(client: SocketClient): Promise<{ chunks: number; at: number }> {
  let characters = 0;
  const began = performance.now();
  for (const { id } of await client.sessions()) {
    const { entries } = await client.request('entries.window', { sessionId: id, place: { at: 'end' } });
    for (const entry of entries) characters += 'text' in entry ? entry.text.length : 0;
  }
  return { chunks: characters / CHUNK_CHARACTERS, at: (began + performance.now()) / 2 };
}

async function crowd(browser: Browser, server: Server): Promise<Vitals & { rate: number }> {
  const tabs: Tab[] = [];
  for (let count = 0; count < PAGES; count++) tabs.push(await browser.open(server.url));
  for (let count = PAGES; count < SESSIONS; count++) await unseenSession(server);
  for (const tab of tabs) {
    await tab.call(() => probe.painted(() => document.querySelector('[role=log][data-state=idle]')));
    await sendPrompt(tab, LOAD);
  }
  const client = server.isFloor ? undefined : await SocketClient.connect(server.url);
  await sleep(2_000);
  const before = client && (await storedChunks(client));
  await sleep(1_000);
  await server.vitals();
  await sleep(MEASURED_MS);
  const vitals = await server.vitals();
  const after = client && (await storedChunks(client));
  const rate = before && after ? (1000 * (after.chunks - before.chunks)) / (after.at - before.at) : Number.NaN;
  if (rate < SESSIONS * 80) throw new Error(`Only ${rate} chunks a second were stored`);
  for (const tab of tabs) {
    await tab.call(() => probe.painted(() => document.querySelector('[role=log]')?.textContent.includes('retry')));
    await tab.close();
  }
  return { ...vitals, rate };
}

export async function benchCrowd(browser: Browser): Promise<void> {
  const series = await alternate([0, 1] as const, (which) => withServers(({ both }) => crowd(browser, both[which])));
  const work = `${SESSIONS} sessions at 100 chunks a second, ${PAGES} pages`;
  beside(series, 'memory', { work: `${work}: the bridge's memory`, unit: 'MB', target: { under: 250 } });
  report({ work: 'The same: chunks stored a second', unit: '', ours: series[0].rate ?? [] });
  beside(series, 'core', { work: 'The same: its share of a core', unit: '%', target: { under: 50 } });
  beside(series, 'delay', { work: 'The same: event-loop delay, p99', unit: 'ms', target: { under: 20 } });
}

/** Three floods of 18 MB reach one page, with and without a second that has stopped reading its socket. */
export async function benchStalledPage(browser: Browser): Promise<void> {
  const series = await alternate([true, false] as const, (stalls) =>
    withServers(({ both: [bridge] }) =>
      withPage(browser, bridge.url, async (tab) => {
        await timeTurn(tab, 'stream 1');
        const sessionId = await tab.call(() => location.pathname.split('/').at(-1) ?? '');
        const other = stalls && (await SocketSession.attach({ link: bridge.url }, sessionId));
        if (other) other.client.socket.pause();
        let time = 0;
        for (const turn of [2, 3, 4]) time += await timeTurn(tab, 'tools 10000', turn);
        const { memory } = await bridge.vitals();
        if (other) other.client.socket.terminate();
        return { time, memory };
      }),
    ),
  );
  const row = { name: 'without it', target: { ratio: 1.2 } };
  beside(series, 'memory', { work: "Beside a page that has stopped reading: the bridge's memory", unit: 'MB', ...row });
  beside(series, 'time', { work: "The same: another page's time for three `tools 10000`", unit: 's', ...row });
}
