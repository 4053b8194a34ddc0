import { join } from 'node:path';
import { call, expect, SocketClient, TestProxy, test } from '@flybridge/driver';
import { DatabaseSync } from '@photostructure/sqlite';

/**
 * Two browsers and a bare socket follow a session while its sockets are cut, its readers stall, and its agent and its
 * bridge are killed. On another machine, the link to that is cut and stalled too. The agent numbers all that it says, so anything lost, doubled or out of order shows.
 */

export const ROUNDS = Number(process.env.FLYBRIDGE_ROUNDS ?? 12);
export const SEED = Number(process.env.FLYBRIDGE_SEED ?? 1);

/** Each turn says `pPROMPTnNUMBER` this many times: in chunks of messages, and as the titles of calls. */
const WORDS = 100;
const word = '$PROMPTn$COUNT';
/** Together the calls are more than a page may fall behind by. They fail, and the messages are long, so that none is folded. */
const heavyCall = call('', { title: `${word}.`, status: 'failed', rawOutput: 'x'.repeat(7_000) });
const chunk = [{ say: `${word} ${'and so on '.repeat(5)}` }, { sleep: 8 }];
const wordsIn = (text) => text.match(/p\d+n\d+/g) ?? [];
const wordsOf = (entries) => wordsIn(entries.map((entry) => entry.title ?? entry.text).join(' '));

function scenarioFor(round, heavy) {
  const callAt = (at) => ({ update: { ...heavyCall.update, toolCallId: `${round}-${at}` } });
  const steps = Array.from({ length: WORDS }, (_, at) =>
    (heavy ? at >= 10 : at % 20 === 19) ? [callAt(at), { sleep: 2 }] : chunk,
  );
  return { initialize: { agentCapabilities: { loadSession: true } }, on: { 'session/prompt': steps.flat() } };
}

/** Park and Miller's minimal standard generator. */
function seeded(seed) {
  let state = (seed * 7919) % 2147483647 || 1;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

/** What is on disk after entry `after`, read without any of the bridge's code. */
function stored(sandbox, sessionId, after) {
  const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { readOnly: true, timeout: 20_000 });
  db.exec('BEGIN');
  const entries = db
    .prepare('SELECT entry FROM entries WHERE session_id = ? AND id > ? ORDER BY id')
    .all(sessionId, after)
    .map(({ entry }) => JSON.parse(entry));
  for (const { entry_id, text } of db
    .prepare('SELECT * FROM appends WHERE session_id = ? ORDER BY seq')
    .all(sessionId)) {
    const entry = entries.find(({ id }) => id === entry_id);
    if (entry) entry.text += JSON.parse(text);
  }
  db.close();
  return entries;
}

/** In the page: notes each word that is ever drawn, and each time that one does not follow the one before it. */
function watchLog() {
  window.seen = { words: new Set(), disorders: [] };
  window.wordsOnScreen = () => document.querySelector('.conversation-rows')?.textContent.match(/p\d+n\d+(?=\D)/g) ?? [];
  new MutationObserver(() => {
    window.wordsOnScreen().reduce((last, next) => {
      const [[lastPrompt, lastNumber], [prompt, number]] = [last, next].map((one) => one.match(/\d+/g).map(Number));
      const follows = prompt === lastPrompt ? number === lastNumber + 1 : prompt > lastPrompt && number === 1;
      if (!follows && last !== 'p0n0') window.seen.disorders.push(`${last} ${next}`);
      window.seen.words.add(next);
      return next;
    }, 'p0n0');
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

export const FIRST_SCENARIO = scenarioFor(0, false);

/** `sandbox` has the bridge. If the session is on another machine, `host` is that, and `network` leads there. */
export async function expectNothingLost(session, devices, { sandbox, host = sandbox, network = undefined }) {
  test.setTimeout(60_000 + ROUNDS * 30_000);
  const random = seeded(SEED);
  let observer = session;
  const { sessionId } = observer;
  await observer.turn('p1');

  const pages = [];
  for (const device of devices) {
    const proxy = new TestProxy();
    await proxy.listen();
    await device.page.addInitScript(watchLog);
    await device.page.goto(proxy.linkTo(sandbox.link).replace('/#', `/sessions/${sessionId}#`));
    await device.expectState('idle');
    pages.push({ device, proxy });
  }
  const prompts = ['p1'];
  const send = ({ device }) => device.prompt(prompts[prompts.push(`p${prompts.length + 1}`) - 1]);
  // On a busy machine the observer falls behind too, and its fresh window then lacks the start of a heavy turn.
  const observed = (prompt, number) =>
    observer.until(({ entries }) => {
      const [lastPrompt, lastNumber] = wordsOf(entries).at(-1).split('n');
      return lastPrompt === prompt && Number(lastNumber) >= number;
    });
  const observerHasReached = (prompt) =>
    stored(host, sessionId, checked).some(({ id, text }) => text === prompt && id <= observer.view.entries.at(-1).id);
  let checked = observer.view.entries.at(-1).id;

  async function expectShownToBeStored() {
    const shown = await Promise.all(pages.map(({ device }) => device.page.evaluate(() => [...window.seen.words])));
    const onDisk = new Set([...old, ...wordsOf(stored(host, sessionId, checked))]);
    expect([...shown.flat(), ...wordsOf(observer.view.entries)].filter((one) => !onDisk.has(one))).toEqual([]);
  }
  const old = new Set(wordsOf(observer.view.entries));

  const FAULTS = {
    async cut({ proxy }, prompt, meanwhile) {
      // What is sent into a dead link, or answered into it, is lost on the way.
      if (random(2)) proxy.swallow();
      await meanwhile();
      proxy.cut();
      await observer.until(
        ({ entries, session }) => session.phase.name === 'idle' || wordsOf(entries).includes(`${prompt}n70`),
      );
      proxy.restore();
    },
    async stall({ proxy }, _, meanwhile) {
      await meanwhile();
      await observer.untilStatus('idle');
      proxy.restore();
    },
    async agent(_, __, meanwhile) {
      await Promise.all([meanwhile(), host.kill('scenario-agent')]);
    },
    async bridge(_, __, meanwhile) {
      await Promise.all([meanwhile(), sandbox.restart('SIGKILL', expectShownToBeStored)]);
      if (network) await (await SocketClient.connect(sandbox.link)).untilMachine('box');
      observer = await observer.again(sandbox);
    },
    ...(network && {
      async linkCut(_, prompt, meanwhile) {
        if (random(2)) network.swallow();
        await meanwhile();
        network.cut();
        await goesOnThere(prompt);
        network.restore();
      },
      async linkStall(_, prompt, meanwhile) {
        network.stall();
        await meanwhile();
        await goesOnThere(prompt);
        network.restore();
      },
    }),
  };
  const goesOnThere = (prompt) =>
    expect.poll(() => wordsOf(stored(host, sessionId, checked))).toContain(`${prompt}n70`);
  const counts = Object.fromEntries([...Object.keys(FAULTS), 'cutShort', 'lagged'].map((name) => [name, 0]));
  const endsTurn = (fault) => fault === 'agent' || (fault === 'bridge' && !network);

  let deck = [];
  for (let round = 1; round <= ROUNDS; round++) {
    if (deck.length === 0) deck = Object.keys(FAULTS);
    const [fault] = deck.splice(random(deck.length), 1);
    const [victim, sender] = [pages[random(2)], pages[random(2)]];
    const first = prompts.length;
    await test.step(`round ${round}: ${fault}`, async () => {
      host.setScenario(scenarioFor(round, fault === 'stall'));
      const slow = fault === 'stall' && (await observer.again(sandbox));
      if (slow) slow.client.acknowledges = false;
      await send(sender);
      const prompt = prompts.at(-1);
      await observed(prompt, 1 + random(slow ? 3 : 40));
      if (slow) victim.proxy.stall();
      const second = random(2) === 1;
      await FAULTS[fault](victim, prompt, () => second && send(victim));
      counts[fault]++;

      // What a fault has left waiting for the user is let go, as the user would.
      await expect
        .poll(
          async () => {
            const { queueHeld, heldPrompt, phase, queue } = observer.view.session;
            const resting = ['idle', 'stopped', 'failed'].includes(phase.name);
            if (resting && (queueHeld || heldPrompt !== null)) await observer.request('queue.resume', {});
            return resting && heldPrompt === null && queue.length === 0 && observerHasReached(prompts.at(-1));
          },
          { intervals: [25] },
        )
        .toBe(true);
      if (slow) {
        counts.lagged += slow.client.received.filter(({ type }) => type === 'lagged').length;
        slow.client.socket.terminate();
      }

      const entries = stored(host, sessionId, checked);
      const starts = entries.flatMap((entry, at) => (entry.role === 'user' ? [at] : []));
      expect(starts.map((at) => entries[at].text)).toEqual(prompts.slice(first));
      for (const [index, start] of starts.entries()) {
        const turn = entries.slice(start, starts[index + 1]).filter(({ kind }) => kind !== 'turn');
        const words = wordsOf(turn);
        expect(words).toEqual(words.map((_, at) => `${turn[0].text}n${at + 1}`));
        const marked = turn.at(-1).kind === 'marker';
        if (!marked || !endsTurn(fault)) expect([words.length, marked]).toEqual([WORDS, false]);
        if (words.length < WORDS) counts.cutShort++;
      }

      const windowed = observer.view.entries.filter(({ id }) => id > checked);
      expect(windowed).toEqual(entries.slice(-windowed.length));
      for (const { device } of pages) {
        await device.expectState(observer.view.session.phase.name);
        await expect(device.log.locator('[data-entries]').last()).toHaveAttribute(
          'data-entries',
          `${entries.findLast(({ kind }) => kind !== 'turn').id}`,
        );
        await expect
          .poll(() => device.page.evaluate(() => window.wordsOnScreen().at(-1)), { intervals: [25] })
          .toBe(wordsOf(entries).at(-1));
        await expect(device.queued).toHaveCount(0);
        expect(await device.page.evaluate(() => window.seen.disorders)).toEqual([]);
      }
      await expectShownToBeStored();
      for (const one of wordsOf(entries)) old.add(one);
      for (const { device } of pages) await device.page.evaluate(() => window.seen.words.clear());
      checked = entries.at(-1).id;
    });
  }

  // A prompt that a kill cut off may not have left. None reaches an agent twice.
  const received = host.prompts();
  expect(received).toEqual(prompts.filter((prompt) => received.includes(prompt)));
  const db = new DatabaseSync(join(host.dataDir, 'flybridge.db'), { readOnly: true });
  expect(db.prepare('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }]);
  db.close();
  for (const { proxy } of pages) proxy.close();
  console.log(`Faults: ${JSON.stringify(counts)}, with ${prompts.length} prompts.`);
  // The faults did fall into running turns.
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
}
